import { error, makeStandardCondition } from '../conditions/index.ts';
import type { Value } from '../core/index.ts';
import { type LispStream, StringInputStream } from '../streams/index.ts';

const errorPlaces = new WeakMap<object, [LispStream, number]>();

/** Where in the stream's text the thing that could not be read begins, if it was read from there. */
export function readErrorOffset(condition: object, stream?: LispStream): number | undefined {
  const [from, offset] = errorPlaces.get(condition) ?? [];
  return from === (stream ?? from) ? offset : undefined;
}

/** The offset of the character `back` units before the next, or -1 in a stream without offsets. */
export function readerOffset(stream: LispStream, back = 0): number {
  return stream instanceof StringInputStream ? Math.max(stream.index - back, 0) : -1;
}

function signalAt(
  typeName: string,
  stream: LispStream,
  offset: number,
  control: string,
  args: Value[],
): never {
  const initargs = { stream: stream.lispObject };
  const condition = makeStandardCondition(typeName, initargs, control, ...args);
  if (offset >= 0) errorPlaces.set(condition, [stream, offset]);
  return error(condition);
}

export function readerError(
  stream: LispStream,
  offset: number,
  control: string,
  ...args: Value[]
): never {
  return signalAt('reader-error', stream, offset, control, args);
}

/** `what` is the thing that began at `offset`, such as "list". */
export function unfinishedInput(stream: LispStream, offset: number, what: string): never {
  return signalAt('end-of-file', stream, offset, `End of file inside an unclosed ${what}.`, []);
}

export function missingObject(stream: LispStream, offset: number): never {
  return signalAt('end-of-file', stream, offset, 'End of file where an object must follow.', []);
}
