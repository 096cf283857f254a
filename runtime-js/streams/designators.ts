import { raise, typeError } from '../conditions/index.ts';
import { cl, hooks, type Optional, T, type Value } from '../core/index.ts';
import { $standardOutput, consoleOutput } from './console.ts';
import { LispStream } from './stream.ts';
import { $standardInput, $terminalIo } from './terminal.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** The adapter through which an object that is no `LispStream` acts as one, if it can. */
    adaptStream?(value: Value): LispStream | undefined;
  }
}

/** Named without its definition, so that writing does not link the terminal's input side. */
const TERMINAL_IO = cl('*TERMINAL-IO*');

export function asStream(value: Value): LispStream | undefined {
  return value instanceof LispStream ? value : hooks.adaptStream?.(value);
}

export function toStream(value: Value): LispStream {
  return asStream(value) ?? typeError(value, 'stream');
}

export function streamError(stream: LispStream, control: string, ...args: Value[]): never {
  return raise('stream-error', { stream: stream.lispObject }, control, ...args);
}

export function openStream(value: Value): LispStream {
  const stream = toStream(value);
  return stream.isOpen ? stream : streamError(stream, '~s is closed.', value);
}

/** Takes a stream, not a designator. */
export function writableStream(value: Value): LispStream {
  const stream = openStream(value);
  return stream.isOutput ? stream : typeError(value, '(satisfies output-stream-p)');
}

/** Takes a stream, not a designator. */
export function readableStream(value: Value): LispStream {
  const stream = openStream(value);
  return stream.isInput ? stream : typeError(value, '(satisfies input-stream-p)');
}

export function outputStream(designator: Optional): LispStream {
  if (designator === T) return writableStream(TERMINAL_IO.value ?? consoleOutput);
  return writableStream(designator ?? ($standardOutput.value as Value));
}

export function inputStream(designator: Optional): LispStream {
  if (designator === T) return readableStream($terminalIo.value as Value);
  return readableStream(designator ?? ($standardInput.value as Value));
}

export function wrongElementType(stream: LispStream, wanted: 'binary' | 'character'): never {
  const datum = stream.lispObject;
  const initargs = { datum, 'expected-type': null };
  return raise('simple-type-error', initargs, `~s is not a ${wanted} stream.`, datum);
}
