import { hasDynamicState } from '../../effects.ts';
import type { Node, TopLevelForm, Variable } from '../../nodes.ts';
import { forEachChild } from '../../traverse.ts';
import { lambdasOf } from '../analyze.ts';
import { isDeferrable, isFloatOperation, PASSING, TRAPPING } from './operations.ts';

/**
 * An infinity or NaN survives further arithmetic, so a result that only feeds more of it needs no
 * test of its own: one test at the end stands for a trap on each operation.
 */
export function deferFloatTraps(form: TopLevelForm): void {
  /** For the variables that have been bound in the current dynamic state. */
  let coveredReads = new Map<Variable, number>();

  function walk(node: Node, isCovered: boolean): void {
    if (node.kind === 'read') {
      const count = coveredReads.get(node.variable);
      if (isCovered && count !== undefined) coveredReads.set(node.variable, count + 1);
    } else if (node.kind === 'let') {
      const { variable } = node;
      coveredReads.set(variable, 0);
      walk(node.body, isCovered);
      const isLocal = !variable.isAssigned && !variable.isCaptured;
      walk(node.value, isLocal && coveredReads.get(variable) === variable.reads);
    } else if (isFloatOperation(node)) {
      const { name } = node.primitive;
      node.isTrapDeferred = isCovered && isDeferrable(node);
      // An infinite divisor would be lost.
      const covers =
        name === '%divide'
          ? node.isTrapDeferred
          : TRAPPING.has(name) || (isCovered && PASSING.has(name));
      for (const arg of node.args) walk(arg, covers);
    } else {
      const outer = coveredReads;
      // A test within such a node could be made under other handlers.
      if (hasDynamicState(node)) coveredReads = new Map();
      forEachChild(node, (child) => walk(child, false));
      coveredReads = outer;
    }
  }

  for (const lambda of lambdasOf(form)) walk(lambda.body, false);
}
