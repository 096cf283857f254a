import { isExitPoint } from '../effects.ts';
import type { Lambda, LocalFunction, Node, TopLevelForm } from '../nodes.ts';
import type { PrimitiveName } from '../primitive-names.ts';
import { forEachChild } from '../traverse.ts';
import { Kind } from '../types/lattice.ts';

const LEAVING_PRIMITIVES = new Set<PrimitiveName>(['%finish-exit', '%signal-error', 'error']);

function leaves(node: Node, lambda: Lambda): boolean {
  if (node.kind === 'return') return node.block.owner !== lambda;
  if (node.kind === 'go') return node.tag.owner !== lambda;
  if (node.kind === 'primitive') return LEAVING_PRIMITIVES.has(node.primitive.name);
  return node.kind === 'throw';
}

type Edges = Map<LocalFunction, LocalFunction[]>;

function addEdge(edges: Edges, from: LocalFunction, to: LocalFunction): void {
  if (!edges.get(from)?.push(to)) edges.set(from, [to]);
}

function closeOver(functions: Set<LocalFunction>, edges: Edges): void {
  for (const fn of functions) for (const next of edges.get(fn) ?? []) functions.add(next);
}

/**
 * The engine's `throw` costs as much as a hundred calls. So the functions on a path of direct calls
 * from an exit point to a non-local exit hand the exit back to their callers instead.
 * The forms must have been analyzed.
 */
export function markReturnedExits(forms: readonly TopLevelForm[]): void {
  const leaving = new Set<LocalFunction>();
  const awaited = new Set<LocalFunction>();
  const callers: Edges = new Map();
  const callees: Edges = new Map();

  function enter(lambda: Lambda, fn?: LocalFunction): void {
    const canReturnExit =
      fn !== undefined && !fn.isEntry && !lambda.hasTailCalls && !(fn.result.kinds & Kind.MISSING);
    const walk = (node: Node, isAwaited: boolean): void => {
      if (node.kind === 'lambda' || node.kind === 'loadTimeValue') {
        enter(node.lambda);
        return;
      }
      if (node.kind === 'labels') {
        for (const local of node.functions) enter(local.lambda, local);
        walk(node.body, isAwaited);
        return;
      }
      if (canReturnExit && leaves(node, lambda)) leaving.add(fn);
      if (node.kind === 'localCall' && isAwaited) awaited.add(node.target);
      if (node.kind === 'localCall' && canReturnExit) {
        addEdge(callers, node.target, fn);
        addEdge(callees, fn, node.target);
      }
      const isWithin = isAwaited || isExitPoint(node);
      forEachChild(node, (child) => walk(child, isWithin));
    };
    walk(lambda.body, false);
  }

  for (const { functions, thunk } of forms) {
    for (const fn of functions) enter(fn.lambda, fn);
    enter(thunk);
  }
  closeOver(leaving, callers);
  closeOver(awaited, callees);
  for (const fn of leaving) fn.returnsExits = awaited.has(fn);
}
