import { constant, operation } from '../../../ir/build.ts';
import type { Node } from '../../../ir/nodes.ts';
import type { PrimitiveName } from '../../../ir/primitive-names.ts';
import type { Type } from '../../../ir/types/lattice.ts';
import { type LispSymbol, lispString } from '../../../runtime-js/index.ts';
import { scalarSteering } from './signatures.ts';

/** The functions that `js:import` has defined. */
export const importedNames = new Set<LispSymbol>();

const FOREIGN_RESULTS: readonly PrimitiveName[] = [
  'js:global',
  'js:ref',
  'js:call',
  '%call-inline-js',
  '%imported-value',
  '%resume-after-await',
];

/** Has what JavaScript returns converted to suit the type that is declared for it. */
export function steerForeignResult(value: Node, expected: Type): Node {
  const isForeign =
    value.kind === 'primitive'
      ? FOREIGN_RESULTS.includes(value.primitive.name)
      : value.kind === 'globalCall' && importedNames.has(value.symbol);
  const steering = isForeign ? scalarSteering(expected) : undefined;
  if (steering === undefined) return value;
  return operation('%steer-js-result', [value, constant(lispString(steering))]);
}
