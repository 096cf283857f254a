import { type Condition, flushStandardStreams, host } from '../../runtime-js/index.ts';
import { type Failure, formatFailure, type SourcePosition } from '../failure.ts';
import { locateStack } from './locate.ts';

interface LispError extends Error {
  readonly condition?: Condition;
  /** Set by the compiler, on an error in the source itself. */
  readonly position?: SourcePosition;
}

/** Undefined if what was thrown does not come from Lisp. */
export function describeFailure(thrown: unknown): Failure | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const { condition, message, position, stack = '' } = thrown as LispError;
  if (position) return { message, position };
  const located = locateStack(stack);
  const isOverflow = located && message === 'Maximum call stack size exceeded';
  if (!condition && !isOverflow) return undefined;
  const type = condition?.type.name.name ?? 'STORAGE-CONDITION';
  const report = condition ? message : 'Control stack exhausted.';
  return { message: `Unhandled ${type}: ${report}`, position: located };
}

/** Ends the process with a report when nothing, in Lisp or in JavaScript, handles a Lisp error. */
export function reportUnhandledErrors(): void {
  // The frames of the runtime come first, and the default of ten may not get past them.
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50);
  process.on('uncaughtExceptionMonitor', (thrown) => {
    const failure = process.listenerCount('uncaughtException') === 0 && describeFailure(thrown);
    if (!failure) return;
    flushStandardStreams();
    host.write(2, `${formatFailure(failure)}\n`);
    process.exit(1);
  });
}
