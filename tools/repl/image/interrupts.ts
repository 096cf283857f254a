import { createContext, runInContext } from 'node:vm';
import { bindings, dynamicChains, hooks, host, unbindTo } from '../../../runtime-js/index.ts';
import { ACTIVITY, Activity } from '../protocol.ts';

/** Far longer than a signal takes to arrive. */
const SIGNAL_DELAY_MILLISECONDS = 2000;

/** Returns what puts the state back, even from the middle of a coroutine. */
function saveDynamicState(): () => void {
  const { depth, symbols, hidden } = bindings;
  const { unhandled } = hooks;
  const chains = dynamicChains().map((symbol) => [symbol, symbol.value] as const);
  // A coroutine hides how deep this stack is, and then its length has to tell.
  symbols.length = depth;
  return () => {
    if (bindings.symbols !== symbols) {
      unbindTo(0);
      Object.assign(bindings, { depth: symbols.length, symbols, hidden });
    }
    unbindTo(depth);
    for (const [symbol, value] of chains) symbol.value = value;
    hooks.unhandled = unhandled;
  };
}

/** Lets Ctrl-C stop a computation. The engine abandons it at once, and so runs no cleanup forms. */
export class Interrupts {
  private readonly flags: Int32Array;
  private readonly context = createContext();

  constructor(flags: Int32Array = new Int32Array(ACTIVITY + 1)) {
    this.flags = flags;
  }

  /** Whether `body` ran to its end. If not, the special bindings that it made are undone. */
  allow(body: () => void): boolean {
    const restore = saveDynamicState();
    this.context.body = () => this.during(Activity.evaluating, body);
    const outer = Atomics.load(this.flags, ACTIVITY);
    try {
      runInContext('body()', this.context, { breakOnSigint: true, displayErrors: false });
      return true;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException)?.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED')
        throw thrown;
      Atomics.store(this.flags, ACTIVITY, outer);
      restore();
      return false;
    }
  }

  /** At a prompt, Ctrl-C only cancels the line. */
  suspend<Result>(body: () => Result): Result {
    return this.during(Activity.idle, body);
  }

  private during<Result>(activity: number, body: () => Result): Result {
    const outer = this.change(activity);
    try {
      return body();
    } finally {
      this.change(outer);
    }
  }

  private change(activity: number): number {
    const previous = Atomics.exchange(this.flags, ACTIVITY, activity);
    // The signal is on its way, and must arrive while it can still be caught.
    if (previous === Activity.interrupted) host.sleep(SIGNAL_DELAY_MILLISECONDS);
    return previous;
  }
}
