import { isFloat } from '../../runtime-js/index.ts';
import type { Node, NodeOf, TopLevelForm, Variable } from '../nodes.ts';
import { forEachChild } from '../traverse.ts';
import { DOUBLE_KINDS, isOnly, SINGLE_KINDS } from '../types/lattice.ts';
import { lambdasOf } from './analyze.ts';

const TRAPPING = new Set(['%add', '%subtract', '%multiply', '%divide']);
const PASSING = new Set(['%negate', 'abs', 'sqrt']);

function isUnboxedFloat({ type }: Node): boolean {
  return isOnly(type, DOUBLE_KINDS) || isOnly(type, SINGLE_KINDS);
}

function mightDivideByZero({ primitive, args: [, divisor] }: NodeOf<'primitive'>): boolean {
  if (primitive.name !== '%divide') return false;
  const value = divisor.kind === 'constant' ? divisor.value : undefined;
  return (isFloat(value) ? value.value : (value ?? 0)) === 0;
}

/**
 * An infinity or NaN survives further arithmetic, so a result that only feeds more of it needs no
 * test of its own: one test at the end stands for a trap on each operation.
 */
export function deferFloatTraps(form: TopLevelForm): void {
  const coveredReads = new Map<Variable, number>();

  function walk(node: Node, isCovered: boolean): void {
    if (node.kind === 'read' && isCovered) {
      coveredReads.set(node.variable, (coveredReads.get(node.variable) ?? 0) + 1);
    } else if (node.kind === 'let') {
      const { variable } = node;
      walk(node.body, isCovered);
      const isLocal = !variable.isAssigned && !variable.isCaptured;
      walk(node.value, isLocal && coveredReads.get(variable) === variable.reads);
    } else if (node.kind === 'primitive' && isUnboxedFloat(node) && node.policy.safety < 3) {
      const { name } = node.primitive;
      // Division by zero is a condition of its own, and an infinite divisor would be lost.
      node.isTrapDeferred = isCovered && TRAPPING.has(name) && !mightDivideByZero(node);
      const covers =
        name === '%divide'
          ? node.isTrapDeferred
          : TRAPPING.has(name) || (isCovered && PASSING.has(name));
      for (const arg of node.args) walk(arg, covers);
    } else {
      forEachChild(node, (child) => walk(child, false));
    }
  }

  for (const lambda of lambdasOf(form)) walk(lambda.body, false);
}
