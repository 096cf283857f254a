// The other half of this is runtime-js/control/tail-calls.ts.

import type { SimpleCallExpression } from 'estree';
import type { Node } from '../../ir/nodes.ts';
import type { Context } from './context.ts';
import * as js from './estree.ts';
import { toAtom } from './operands.ts';

/** Longer chains are quicker, but a recursion that is not a tail call has one at each level. */
const LONGEST_CHAIN = 16;

export function declareTailDepth(context: Context): js.Expression {
  return context.temporary(context.call('tailDepth', js.receiver()), 'depth');
}

/** Rewrites the code of an ordinary call, whose values the function is about to return. */
export function asTailCall(
  node: Node,
  code: SimpleCallExpression,
  context: Context,
): js.Expression {
  const depth = context.tailDepth as js.Expression;
  const early =
    node.kind === 'globalCall' ? undefined : toAtom(code.callee as js.Expression, context);
  const args = code.arguments.map((arg) =>
    arg.type === 'SpreadElement' ? arg : toAtom(arg, context),
  );
  // An empty cell would take the depth for its symbol.
  const callee =
    node.kind === 'globalCall'
      ? context.temporary(context.call('functionOf', context.functionCell(node.symbol)), 'callee')
      : (early as js.Expression);
  const deeper = js.binary(depth, '+', js.literal(1));
  const call = js.conditional(
    js.binary(depth, '<', js.literal(LONGEST_CHAIN)),
    context.locate(js.callOn(deeper, callee, args)),
    js.call(context.use('deferCall'), [callee, ...args]),
  );
  return context.call('finishTailCall', depth, call);
}
