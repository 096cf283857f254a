// Tail calls that take no stack, for the functions that ask for them.
//
// Such a call passes as `this` the number of frames that the chain of tail calls has on the stack.
// When those are too many, the call is handed back down to the first, which makes it. A function
// that did not ask ignores its `this` and passes none on, so it ends the chain and never sees that.
// One that only hands its arguments over to another passes `this` on too, and so joins the chain.

import type { LispFunction, Value } from '../core/index.ts';

export const TAIL_CALL_HINT = 'With --tail-calls, tail calls take no stack.';

/** Stands for the result of the call that it describes, until that has been made. */
const deferred: { callee?: LispFunction; args?: Value[] } = {};

/** How many frames lie below a function that has this receiver. */
export function tailDepth(receiver: unknown): number {
  return typeof receiver === 'number' ? receiver : 0;
}

export function deferCall(callee: LispFunction, ...args: Value[]): Value {
  deferred.callee = callee;
  deferred.args = args;
  return deferred;
}

/** What a function returns when its tail call has given `result`. */
export function finishTailCall(depth: number, result: Value): Value {
  return result === deferred && depth === 0 ? makeDeferredCalls() : result;
}

function makeDeferredCalls(): Value {
  let result: Value;
  do {
    const { callee, args } = deferred as Required<typeof deferred>;
    deferred.callee = deferred.args = undefined;
    result = callee.apply(1, args);
  } while (result === deferred);
  return result;
}
