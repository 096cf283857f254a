import { isString, type LispString, lispString, T, type Value } from '../core/index.ts';
import {
  fillPointerStream,
  type LispStream,
  outputStream,
  StringOutputStream,
} from '../streams/index.ts';

export function stringFormatStream(): StringOutputStream {
  return new StringOutputStream();
}

export function stringFormatResult(stream: StringOutputStream): LispString {
  return lispString(stream.text);
}

export function standardFormatStream(): LispStream {
  return outputStream(undefined);
}

export function openFormatStream(destination: Value): LispStream {
  if (destination === T) return standardFormatStream();
  if (destination === null) return stringFormatStream();
  if (!isString(destination)) return outputStream(destination);
  return fillPointerStream(destination);
}

export function formatResult(stream: LispStream, destination: Value): Value {
  return destination === null ? stringFormatResult(stream as StringOutputStream) : null;
}
