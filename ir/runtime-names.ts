// The names by which emitted code reaches the runtime. A linked program's copy of the runtime's
// namespace lacks those that the table of primitives implies: see scripts/build/namespace.ts.

import * as runtime from '../runtime-js/index.ts';
import { areaTables } from '../runtime-js/tables.ts';
import type { RUNTIME_HELPERS } from './runtime-helpers.ts';

/** A name that was found by value, and so is known to be exported. */
type FoundName = string & { readonly isExported: true };

/** What emitted code may call an export of the runtime. Add a new one to `RUNTIME_HELPERS`. */
export type RuntimeName = (typeof RUNTIME_HELPERS)[number] | FoundName;

/** Each implementation, with the name its first entry suggests: `ext:weak-p` gives `weakP`. */
export function impliedNames(except = new Set<unknown>()): Map<unknown, string> {
  const names = new Map<unknown, string>();
  for (const [name, implementation] of areaTables.flatMap((area) => area.primitives)) {
    if (except.has(implementation) || names.has(implementation)) continue;
    const words = name.replace(/^\(setf /, 'set-').replace(/\w+:|[%)]/g, '');
    names.set(
      implementation,
      words.replace(/-(\w)/g, (_, initial: string) => initial.toUpperCase()),
    );
  }
  return names;
}

/** Adds the implied names that the namespace lacks. Call it before anything is compiled. */
export function completeNamespace(): void {
  const named = new Set<unknown>(Object.values(runtime));
  for (const [value, name] of impliedNames(named)) Reflect.set(runtime, name, value);
}

let exportNames: Map<unknown, string> | undefined;

/** The name under which the runtime exports a function, class or symbol. */
export function runtimeNameOf(exported: object): RuntimeName | undefined {
  exportNames ??= new Map(Object.entries(runtime).map(([name, value]) => [value, name]));
  return exportNames.get(exported) as FoundName | undefined;
}

export function isRuntimeName(name: string): boolean {
  return Object.hasOwn(runtime, name);
}
