// Ctrl-C as a condition. Node cannot throw into running code: it can only abandon it, as far back
// as a script that was started with `breakOnSigint`. Each wait is such a script, so that there the
// condition is signalled with nothing lost. The body of the handler's form is another.

import { makeStandardCondition, signalError, withRestart } from '../conditions/index.ts';
import { bindings, cl, hooks, type LispFunction, unbindTo, type Value } from '../core/index.ts';
import { host, withHost } from '../host/index.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Whether Ctrl-C is a condition, so that a wait for input must not block. */
    isInterruptible?: boolean;
  }
}

const BODY = Symbol.for('conscribe.interruptible');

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

/** Null if Ctrl-C came, and a handler chose to carry on. */
function wait(body: () => unknown): Value {
  return untilInterrupt(body, () =>
    withRestart(cl('CONTINUE'), 'Carry on.', signalInterrupt, () => null),
  );
}

export function interruptibly(body: LispFunction): Value {
  const run = () => untilInterrupt(body, signalInterrupt);
  if (hooks.isInterruptible) return run();
  const outer = host;
  const sleep = (milliseconds: number) => wait(() => outer.sleep(milliseconds));
  const readInput = (into: Uint8Array): Value =>
    wait(() => outer.readInput?.(into) ?? 0) ?? readInput(into);
  hooks.isInterruptible = true;
  try {
    return withHost(
      Object.create(outer, { sleep: { value: sleep }, readInput: { value: readInput } }),
      run,
    );
  } finally {
    hooks.isInterruptible = false;
  }
}
