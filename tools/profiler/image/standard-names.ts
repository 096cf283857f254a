import { allPrimitives } from '../../../ir/primitives.ts';

/** The Lisp names of the runtime's exports, which only the compiler's image knows. */
export function standardNames(): Map<string, string> {
  const names = new Map<string, string>();
  for (const { name, runtimeName } of allPrimitives()) {
    if (runtimeName !== undefined && !names.has(runtimeName)) {
      names.set(runtimeName, name.replace('%', ''));
    }
  }
  return names;
}
