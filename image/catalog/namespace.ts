import { allPrimitives } from '../../ir/primitives.ts';
import { RUNTIME_HELPERS } from '../../ir/runtime-helpers.ts';
import { impliedNames } from '../../ir/runtime-names.ts';
import * as runtime from '../../runtime-js/index.ts';

/**
 * The exports that a linked evaluator's namespace must list. Emitted code can use a primitive, a
 * symbol, a package, or a declared helper. Implied names come back by themselves.
 */
export function exportsToList(): string[] {
  const helpers = new Set<string>(RUNTIME_HELPERS);
  const implied = impliedNames();
  const implementations = new Set<unknown>([...allPrimitives()].map((info) => info.implementation));
  const usable = Object.entries(runtime).filter(
    ([name, value]) =>
      implementations.has(value) ||
      value instanceof runtime.LispSymbol ||
      value instanceof runtime.Package ||
      helpers.has(name),
  );
  // A value that is listed under one name is not given another.
  const listed = new Set(
    usable.filter(([name, value]) => implied.get(value) !== name).map(([, value]) => value),
  );
  return usable.filter(([, value]) => listed.has(value)).map(([name]) => name);
}
