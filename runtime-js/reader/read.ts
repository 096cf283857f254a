import { toCode } from '../characters/index.ts';
import { type Optional, twoValues, type Value, withBinding } from '../core/index.ts';
import {
  boundedText,
  endOfFileValue,
  inputStream,
  type LispStream,
  StringInputStream,
} from '../streams/index.ts';
import { readerOffset } from './errors.ts';
import { readElements, readObject } from './forms.ts';
import { $readerLabels } from './labels.ts';
import { isWhitespaceSyntax } from './readtable.ts';

/** An outermost read has labels of its own. */
function withLabels<Result>(isRecursive: Optional, body: () => Result): Result {
  const sharesLabels = (isRecursive ?? null) !== null && $readerLabels.value !== undefined;
  return sharesLabels ? body() : withBinding($readerLabels, null, body);
}

/** Reads one top-level form and nothing after it. */
export function readForm<End>(stream: LispStream, eofValue: End): Value | End {
  const form = withLabels(null, () => readObject(stream));
  return form === undefined ? eofValue : form;
}

function readWithOptions(
  stream: LispStream,
  isError: Optional,
  eofValue: Optional,
  isRecursive: Optional,
  keepsWhitespace: boolean,
): Value {
  const object = withLabels(isRecursive, () => readObject(stream));
  if (object === undefined) return endOfFileValue(stream, isError, eofValue);
  if (!keepsWhitespace) {
    const next = stream.readCode();
    if (next >= 0 && !isWhitespaceSyntax(next)) stream.unreadCode(next);
  }
  return object;
}

export function lispRead(
  designator?: Optional,
  isError?: Optional,
  eofValue?: Optional,
  isRecursive: Optional = null,
): Value {
  const stream = inputStream(designator);
  return readWithOptions(stream, isError, eofValue, isRecursive, isRecursive !== null);
}

export function readPreservingWhitespace(
  designator?: Optional,
  isError?: Optional,
  eofValue?: Optional,
  isRecursive?: Optional,
): Value {
  return readWithOptions(inputStream(designator), isError, eofValue, isRecursive, true);
}

export function readDelimitedList(
  closer: Value,
  designator?: Optional,
  isRecursive?: Optional,
): Value {
  const stream = inputStream(designator);
  const start = readerOffset(stream, 1);
  return withLabels(isRecursive, () => readElements(stream, toCode(closer), start, false));
}

export function readFromString(
  string: Value,
  isError?: Optional,
  eofValue?: Optional,
  start?: Optional,
  end?: Optional,
  keepsWhitespace: Optional = null,
): Value {
  const stream = new StringInputStream(boundedText(string, start, end));
  const object = readWithOptions(stream, isError, eofValue, null, keepsWhitespace !== null);
  return twoValues(object, Number(start ?? 0) + stream.position());
}
