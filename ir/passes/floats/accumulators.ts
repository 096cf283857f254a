import { constant, sequence } from '../../build.ts';
import { isExitPoint } from '../../effects.ts';
import type { Block, Node, NodeOf, Operation, Tag, TopLevelForm, Variable } from '../../nodes.ts';
import { isCallOf } from '../../operands.ts';
import type { PrimitiveName } from '../../primitive-names.ts';
import { forEachChild, forEachNode, mapChildren, rewriteBody } from '../../traverse.ts';
import { isEmpty, NULL } from '../../types/lattice.ts';
import { lambdasOf } from '../analyze.ts';
import { isTested, isUnboxedFloat, lateTrap, typed } from './operations.ts';

type Loop = NodeOf<'tagbody'>;

const QUIET_KINDS = new Set([
  ...['constant', 'read', 'readSpecial', 'if', 'sequence', 'let', 'check', 'block', 'return'],
  ...['go', 'values', 'unreachable'],
]);

const QUIET_PRIMITIVES = new Set<PrimitiveName>([
  'aref',
  '%vector-ref',
  '%structure-ref',
  '%car',
  '%cdr',
]);

/** Whether nothing that the node itself does could show how often a loop ran before it failed. */
function isQuiet(node: Node, own: ReadonlySet<Variable>): boolean {
  if (node.kind === 'assign') return own.has(node.variable);
  if (node.kind !== 'primitive') return QUIET_KINDS.has(node.kind);
  const { name, effects } = node.primitive;
  return effects === 'pure' || name === '%type-test' || QUIET_PRIMITIVES.has(name);
}

/** Whether the node adds to the variable, or subtracts from it. */
function accumulates(node: Node): node is NodeOf<'assign'> & { value: Operation } {
  if (node.kind !== 'assign' || !isUnboxedFloat(node.variable.type)) return false;
  const { value, variable } = node;
  if (!isTested(value) || !(isCallOf(value, '%add') || isCallOf(value, '%subtract'))) return false;
  return value.args.some((arg) => arg.kind === 'read' && arg.variable === variable);
}

/** The variables that a quiet loop uses only as running totals, with the operations on each. */
function findTotals(loop: Loop, own: ReadonlySet<Variable>): Map<Variable, Operation[]> {
  const totals = new Map<Variable, Operation[]>();
  const uses = new Map<Variable, number>();
  const inner = new Set<Variable>();
  let isLoopQuiet = true;
  const leaves = exitTest(loop);
  const walk = (node: Node, isValueUsed: boolean, isLeaving: boolean): void => {
    if (node.kind === 'let') inner.add(node.variable);
    isLoopQuiet &&= node === loop || isQuiet(node, own);
    if (!isLoopQuiet) return;
    if ((node.kind === 'read' && !isLeaving) || node.kind === 'assign') {
      uses.set(node.variable, (uses.get(node.variable) ?? 0) + 1);
    }
    if (accumulates(node) && !isValueUsed && !isLeaving) {
      totals.set(node.variable, [...(totals.get(node.variable) ?? []), node.value]);
    }
    forEachChild(node, (child) =>
      walk(child, usesValueOf(node, child, isValueUsed), isLeaving || leaves(node)),
    );
  };
  walk(loop, false, false);
  // Each operation accounts for one read and one assignment.
  const isOnlyTotal = ([variable, operations]: [Variable, Operation[]]) =>
    !inner.has(variable) && uses.get(variable) === 2 * operations.length;
  return new Map(isLoopQuiet ? [...totals].filter(isOnlyTotal) : []);
}

function usesValueOf(parent: Node, child: Node, isParentUsed: boolean): boolean {
  if (parent.kind === 'tagbody') return false;
  if (parent.kind === 'sequence') return child === parent.forms.at(-1) && isParentUsed;
  if (parent.kind === 'let') return child === parent.value || isParentUsed;
  return parent.kind !== 'if' || child === parent.test || isParentUsed;
}

/** Gives a test of whether a node is a jump out of the loop. */
function exitTest(loop: Loop): (node: Node) => boolean {
  const inner = new Set<Block | Tag>(loop.segments.map(({ tag }) => tag));
  forEachNode(loop, (node) => {
    if (node.kind === 'block') inner.add(node.block);
  });
  return (node) =>
    (node.kind === 'go' && !inner.has(node.tag)) ||
    (node.kind === 'return' && !inner.has(node.block));
}

function withTrapsAtExits(loop: Loop, traps: () => Node[]): Node {
  const leaves = exitTest(loop);
  const guard = (node: Node): Node => {
    mapChildren(node, guard);
    return leaves(node) ? sequence([...traps(), node]) : node;
  };
  mapChildren(loop, guard);
  return isEmpty(loop.type) ? loop : sequence([loop, ...traps(), typed(constant(null), NULL)]);
}

/** The variables that no handler, cleanup or code after an exit point could look at. */
function unobservedVariables(form: TopLevelForm): Set<Variable> {
  const variables = new Set<Variable>();
  let visible: Variable[] = [];
  const walk = (node: Node): void => {
    if (isExitPoint(node) || node.kind === 'unwindProtect') {
      for (const variable of visible) variables.delete(variable);
      visible = [];
    }
    if (node.kind === 'let' && node.variable.isAssigned && !node.variable.isCaptured) {
      variables.add(node.variable);
      visible.push(node.variable);
    }
    forEachChild(node, walk);
  };
  for (const lambda of lambdasOf(form)) walk(lambda.body);
  return variables;
}

/**
 * A total that has overflowed never becomes finite again. So if a loop does nothing that could be
 * seen after a trap, the total is tested once, as the loop ends.
 */
export function sinkAccumulatorTraps(form: TopLevelForm): void {
  let own: Set<Variable> | undefined;
  for (const lambda of lambdasOf(form)) {
    rewriteBody(lambda, (node) => {
      if (node.kind !== 'tagbody') return node;
      if (![...(node.assigned ?? [])].some(({ type }) => isUnboxedFloat(type))) return node;
      own ??= unobservedVariables(form);
      const totals = [...findTotals(node, own)];
      if (totals.length === 0) return node;
      for (const operation of totals.flatMap(([, all]) => all)) operation.isTrapDeferred = true;
      return withTrapsAtExits(node, () =>
        totals.map(([variable, [first]]) => lateTrap(variable, first)),
      );
    });
  }
}
