import { make } from '../build.ts';
import { Block, type Lambda, type Node, type TopLevelForm } from '../nodes.ts';
import { isCallOf } from '../operands.ts';
import { forEachNode } from '../traverse.ts';
import { lambdasOf } from './analyze.ts';
import { mapTailCalls, unlessReplaced } from './tail-calls.ts';

/** Marks the tail calls that have not become loops, in the functions that ask for them all. */
export function markTailCalls(forms: readonly TopLevelForm[]): void {
  const visited = new Set<Lambda>();

  /** Whether a call could lead to any number of others. */
  function mayGoOn(call: Node): boolean {
    if (call.kind === 'primitive') return isCallOf(call, 'apply') || isCallOf(call, 'funcall');
    if (call.kind !== 'localCall') return true;
    mark(call.target.lambda);
    return call.target.lambda.hasTailCalls === true;
  }

  function mark(lambda: Lambda): void {
    if (!lambda.asksForTailCalls || visited.has(lambda)) return;
    visited.add(lambda);
    // A call that leads back to the function while it is being looked at is part of a cycle.
    lambda.hasTailCalls = true;
    let hasAny = false;
    const block = new Block('DONE');
    mapTailCalls(lambda, (call) =>
      call.kind === 'localCall'
        ? unlessReplaced(call, (args) => ({ ...call, args, link: undefined }))
        : undefined,
    );
    mapTailCalls(lambda, (call) => {
      if (!mayGoOn(call)) return undefined;
      hasAny = true;
      call.isTail = true;
      // This passes by the check of a declared result, which is left to the function's caller.
      return make('return', { block, value: call });
    });
    lambda.hasTailCalls = hasAny;
    if (hasAny) lambda.body = make('block', { block, body: lambda.body });
  }

  for (const root of forms.flatMap(lambdasOf)) {
    mark(root);
    forEachNode(root.body, (node) => {
      if (node.kind === 'lambda') mark(node.lambda);
      if (node.kind === 'labels') for (const { lambda } of node.functions) mark(lambda);
    });
  }
}
