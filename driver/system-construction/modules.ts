import {
  $modules,
  Cons,
  elementsOf,
  isModuleProvided,
  list,
  type Optional,
  simpleError,
  type Value,
} from '../../runtime-js/index.ts';
import { load } from './load.ts';

function providedModules(): Value[] {
  return elementsOf($modules.value as Value);
}

export function requireModule(name: Value, pathnames: Optional = null): Value {
  const before = providedModules();
  if (isModuleProvided(name)) return null;
  if (pathnames === null) simpleError("Don't know how to REQUIRE ~a.", name);
  for (const file of pathnames instanceof Cons ? elementsOf(pathnames) : [pathnames]) load(file);
  return list(...providedModules().filter((module) => !before.includes(module)));
}
