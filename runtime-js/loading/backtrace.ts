import { typeError } from '../conditions/index.ts';
import { arrayToList, type List, lispString, list, type Optional } from '../core/index.ts';
import { $debugIo, freshLineOn, outputStream } from '../streams/index.ts';
import { backtraceText, type LispFrame, lispFrames } from './frames.ts';

/** Of JavaScript, the runtime's included. */
const DEEPEST_FRAME = 10_000;

export function currentFrames(count: Optional = null): LispFrame[] {
  if (count !== null && !(typeof count === 'number' && count >= 0)) {
    return typeError(count, '(or null (integer 0))');
  }
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = DEEPEST_FRAME;
  const frames = lispFrames(new Error());
  Error.stackTraceLimit = limit;
  return frames.slice(0, count ?? undefined);
}

export function listBacktrace(count?: Optional): List {
  return arrayToList(
    currentFrames(count).map(({ name, file, line, column }) =>
      list(name === undefined ? null : lispString(name), lispString(file), line, column),
    ),
  );
}

export function printBacktrace(destination: Optional = $debugIo.value, count?: Optional): null {
  const stream = outputStream(destination);
  freshLineOn(stream);
  stream.writeText(`${backtraceText(currentFrames(count))}\n`);
  return null;
}
