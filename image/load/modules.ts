import {
  $modules,
  Cons,
  elementsOf,
  hooks,
  isModuleProvided,
  list,
  type Optional,
  simpleError,
  type Value,
} from '../../runtime-js/index.ts';
import { load } from './load.ts';

declare module '../../runtime-js/core/hooks.ts' {
  interface Hooks {
    /** Loads the system of that name and returns true, if there is one. */
    requireSystem?: (name: Value) => boolean;
  }
}

function providedModules(): Value[] {
  return elementsOf($modules.value as Value);
}

export function requireModule(name: Value, pathnames: Optional = null): Value {
  const before = providedModules();
  if (isModuleProvided(name)) return null;
  if (pathnames !== null) {
    for (const file of pathnames instanceof Cons ? elementsOf(pathnames) : [pathnames]) load(file);
  } else if (!hooks.requireSystem?.(name)) {
    simpleError("Don't know how to REQUIRE ~a.", name);
  }
  return list(...providedModules().filter((module) => !before.includes(module)));
}
