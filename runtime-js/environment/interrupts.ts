// Ctrl-C as a condition. Node cannot throw into running code: it can only abandon it, as far back
// as a script that was started with `breakOnSigint`. Each wait is such a script, so that there the
// condition is signalled with nothing lost. The body of the handler's form is another.

import { makeStandardCondition, signalError, withRestart } from '../conditions/index.ts';
import { bindings, cl, type LispFunction, unbindTo, type Value } from '../core/index.ts';
import { host } from '../host/index.ts';

const BODY = Symbol.for('conscribe.interruptible');

const POLL_MILLISECONDS = 10;

function signalInterrupt(): never {
  return signalError(makeStandardCondition('ext:interactive-interrupt', {}, 'Interrupted.'));
}

/** Runs `body`, or as much of it as comes before Ctrl-C and then `onInterrupt`. */
function untilInterrupt(body: () => unknown, onInterrupt: () => Value): Value {
  const vm = globalThis.process?.getBuiltinModule?.('vm');
  if (vm === undefined) return body() as Value;
  Object.assign(globalThis, { [BODY]: body });
  const mark = bindings.depth;
  try {
    const options = { breakOnSigint: true, displayErrors: false };
    return vm.runInThisContext('this[Symbol.for("conscribe.interruptible")]()', options);
  } catch (thrown) {
    if ((thrown as { code?: string })?.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw thrown;
  }
  unbindTo(mark);
  return onInterrupt();
}

export function interruptibly(body: LispFunction): Value {
  const { sleep, readInput, pollInput } = host;
  const resumably = () => withRestart(cl('CONTINUE'), 'Carry on.', signalInterrupt, () => null);
  host.sleep = (milliseconds) => untilInterrupt(() => sleep(milliseconds), resumably);
  host.readInput &&= (into) => {
    for (;;) {
      const count = pollInput?.(into);
      if (count !== undefined) return count;
      host.sleep(POLL_MILLISECONDS);
    }
  };
  try {
    return untilInterrupt(body, signalInterrupt);
  } finally {
    host.sleep = sleep;
    host.readInput = readInput;
  }
}
