import { opaqueConstant, operation, simpleLambda } from '../ir/build.ts';
import type { Unit } from '../ir/nodes.ts';
import { $policy, lisp, type Policy, proclaim, type Value } from '../runtime-js/index.ts';

function proclamation(): Value {
  return lisp`(optimize ext:tail-calls)`;
}

/** From now on no tail call takes stack, except in code that declares otherwise. */
export function askForTailCalls(): void {
  proclaim(proclamation());
}

/** If they have been asked for, has the code that the file evaluates as it runs ask too. */
export function passOnTailCalls(unit: Unit): Unit {
  if (($policy.value as Policy)['tail-calls'] > 0) {
    const thunk = simpleLambda(null, [], operation('%declaim', [opaqueConstant(proclamation())]));
    unit.forms.unshift({ thunk, isMetadata: true, functions: [] });
  }
  return unit;
}
