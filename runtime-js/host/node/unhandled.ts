import { TAIL_CALL_HINT } from '../../control/tail-calls.ts';
import {
  backtraceText,
  type Condition,
  flushStandardStreams,
  hooks,
  host,
  lispFrames,
} from '../../index.ts';
import { formatFailure, type ProgramFailure, type SourcePosition } from '../failure.ts';
import { locatorOfFile } from './locate.ts';

interface LispError extends Error {
  readonly condition?: Condition;
  /** Set by the compiler, on an error in the source itself. */
  readonly position?: SourcePosition;
}

/** How the engine refuses an object of a size that it cannot hold. */
const TOO_LARGE = /^Invalid (string|(typed )?array) length|size exceeded$|allocation failed$/;

/** Undefined if what was thrown does not come from Lisp. */
export function describeFailure(thrown: unknown): ProgramFailure | undefined {
  // A program that loads a system can meet the compiler's refusal of one of its files.
  if (thrown instanceof Object && 'failure' in thrown) return thrown.failure as ProgramFailure;
  if (!(thrown instanceof Error)) return undefined;
  const { condition, message, position } = thrown as LispError;
  if (position) return { message, position };
  const isOverflow = message === 'Maximum call stack size exceeded';
  if (!condition && !isOverflow && !TOO_LARGE.test(message)) return undefined;
  const frames = lispFrames(thrown);
  if (!condition && frames.length === 0) return undefined;
  // One frame says no more than the position does, unless it has a name.
  const backtrace = frames[0]?.name || frames[1] ? `\n${backtraceText(frames)}` : '';
  const type = condition?.type.name.name ?? 'STORAGE-CONDITION';
  const exhausted = isOverflow
    ? `Control stack exhausted. ${TAIL_CALL_HINT}`
    : `Heap exhausted: ${message}`;
  const report = condition ? message : exhausted;
  return { message: `Unhandled ${type}: ${report}${backtrace}`, position: frames[0] };
}

/** Ends the process with a report when nothing, in Lisp or in JavaScript, handles a Lisp error. */
export function reportUnhandledErrors(): void {
  // The frames of the runtime come first, and the default of ten may not get past them.
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50);
  // Deno has mapped a frame's line already, but does not say into which source.
  if (!process.versions.deno) hooks.locatorOfFile = locatorOfFile;
  // Bun does not treat an unhandled rejection as an uncaught exception.
  if (process.versions.bun) {
    process.on('unhandledRejection', (reason) => {
      if (process.listenerCount('unhandledRejection') === 1) throw reason;
    });
  }
  process.on('uncaughtExceptionMonitor', (thrown) => {
    const failure =
      process.listenerCount('uncaughtException') === 0 &&
      describeFailure(hooks.lispErrorFor?.(thrown) ?? thrown);
    if (!failure) return;
    flushStandardStreams();
    host.write(2, `${formatFailure(failure)}\n`);
    process.exit(1);
  });
}
