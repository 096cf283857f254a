import { isRemovable } from '../effects.ts';
import type { Node, TopLevelForm, Variable } from '../nodes.ts';
import { forEachNode, mapChildren, operandsOf, rewriteBody } from '../traverse.ts';
import { FLOAT_KINDS, Kind } from '../types/lattice.ts';
import { analyze, lambdasOf } from './analyze.ts';

/** Bounds the search, which would otherwise be quadratic in a long chain of bindings. */
const SEARCH_DEPTH = 8;

/**
 * Moves a value to its only use when that is the next thing evaluated. Only variables that macros
 * and the compiler made are removed: the user's own make the output easier to read.
 */
export function mergeTemporaries(form: TopLevelForm): void {
  analyze(form);
  for (const lambda of lambdasOf(form)) {
    rewriteBody(lambda, (node) => {
      if (node.kind !== 'let') return node;
      const { variable, value } = node;
      if (variable.isWritten || variable.isAssigned || variable.reads !== 1) return node;
      return moveInto(node.body, variable, value, SEARCH_DEPTH) ? node.body : node;
    });
  }
}

function hasAssignments(root: Node): boolean {
  let found = false;
  forEachNode(root, (node) => {
    found ||= node.kind === 'assign';
  });
  return found;
}

/** Whether `earlier` gives the same result, and nothing else changes, if it runs before `moved`. */
function commutes(earlier: Node, moved: Node): boolean {
  if (earlier.kind === 'constant') return true;
  if (earlier.kind !== 'read') return isRemovable(moved) && isRemovable(earlier);
  const { isAssigned, isCaptured, type } = earlier.variable;
  // A check in `moved` may be what makes it safe to unbox the variable.
  if (earlier.type.kinds !== type.kinds && earlier.type.kinds & (FLOAT_KINDS | Kind.CHARACTER))
    return false;
  return !isAssigned || (!isCaptured && !hasAssignments(moved));
}

function moveInto(node: Node, variable: Variable, value: Node, depth: number): boolean {
  if (depth === 0 || node.kind === 'callWithValues' || node.kind === 'throw') return false;
  // These would pass on all the values of a form, where the variable had just one.
  const takesValues = ['bindValues', 'return', 'keepValues', 'check', 'sequence'].includes(
    node.kind,
  );
  for (const operand of operandsOf(node)) {
    if (operand.kind === 'read' && operand.variable === variable) {
      if (takesValues && value.more.count !== 1) return false;
      mapChildren(node, (child) => (child === operand ? value : child));
      return true;
    }
    if (moveInto(operand, variable, value, depth - 1)) return true;
    if (!commutes(operand, value)) return false;
  }
  return false;
}
