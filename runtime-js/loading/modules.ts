import { Cons, elementsOf, lispString, type Value } from '../core/index.ts';
import { designatorText } from '../strings/index.ts';
import { $modules } from './variables.ts';

export function isModuleProvided(name: Value): boolean {
  const text = designatorText(name);
  return elementsOf($modules.value as Value).some((module) => designatorText(module) === text);
}

export function provideModule(name: Value): boolean {
  if (!isModuleProvided(name)) {
    $modules.value = new Cons(lispString(designatorText(name)), $modules.value as Value);
  }
  return true;
}
