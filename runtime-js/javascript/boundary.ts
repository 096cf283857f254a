// What becomes of errors and exits where one language calls the other.

import { ExitPoint } from '../control/index.ts';
import { bindings, unbindTo } from '../core/index.ts';
import { ProgramExit } from '../host/index.ts';
import { signalThrown, thrownForJs } from './errors.ts';

/** Something that was thrown out of Lisp code, and what JavaScript was given in its place. */
interface Escape {
  readonly thrown: unknown;
  readonly shown: unknown;
  readonly isExit: boolean;
}

/** The latest since Lisp last called JavaScript. Only another exit takes the place of an exit. */
let escaped: Escape | undefined;

/**
 * Runs foreign code. What it throws is signalled here, unless Lisp's handlers have had their turn.
 * An exit that has been thrown into it goes on from here, whatever the code did about that.
 */
export function inJs<Result>(action: () => Result): Result {
  const outer = escaped;
  escaped = undefined;
  let result: Result;
  try {
    result = action();
  } catch (thrown) {
    const own = takeEscape(outer);
    if (own !== undefined && (own.isExit || own.shown === thrown)) throw own.thrown;
    return signalThrown(thrown);
  }
  const own = takeEscape(outer);
  if (!own?.isExit) return result;
  // An async function has turned the exit into a rejection, which now nothing will await.
  if (result instanceof Promise) result.catch(() => {});
  throw own.thrown;
}

function takeEscape(outer: Escape | undefined): Escape | undefined {
  const own = escaped;
  escaped = outer;
  return own;
}

/** Runs Lisp code for a JavaScript caller, which knows nothing of the binding stack. */
export function inLisp<Result>(action: () => Result): Result {
  const mark = bindings.depth;
  try {
    return action();
  } catch (thrown) {
    unbindTo(mark);
    // With no Lisp code left to unwind, a promise or an event target must not swallow the exit.
    if (thrown instanceof ProgramExit && mark === 0) thrown.finish();
    const isExit = thrown instanceof ExitPoint || thrown instanceof ProgramExit;
    const shown = isExit ? new Error('Lisp is leaving this call.') : thrownForJs(thrown);
    if (isExit || !escaped?.isExit) escaped = { thrown, shown, isExit };
    throw shown;
  }
}
