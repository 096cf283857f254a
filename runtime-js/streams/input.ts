import { toCode } from '../characters/index.ts';
import { raise } from '../conditions/index.ts';
import {
  character,
  type Integer,
  lispString,
  type Optional,
  T,
  textOfCode,
  twoValues,
  type Value,
} from '../core/index.ts';
import { isWhitespaceSyntax } from '../reader/index.ts';
import { inputStream, readableStream, wrongElementType } from './designators.ts';
import { type LispStream, NEWLINE_CODE } from './stream.ts';

/** What a reading function returns at the end, given its `eof-error-p` and `eof-value`. */
export function endOfFileValue(stream: LispStream, isError: Optional, value: Optional): Value {
  if (isError === null) return value ?? null;
  return raise('end-of-file', { stream: stream.lispObject });
}

export function readChar(designator?: Optional, isError?: Optional, eofValue?: Optional): Value {
  const stream = inputStream(designator);
  const code = stream.readCode();
  return code < 0 ? endOfFileValue(stream, isError, eofValue) : character(code);
}

export function readCodeIfReady(stream: LispStream): number | undefined {
  return stream.readCodeNoHang === undefined ? stream.readCode() : stream.readCodeNoHang();
}

export function readCharNoHang(
  designator?: Optional,
  isError?: Optional,
  eofValue?: Optional,
): Value {
  const stream = inputStream(designator);
  const code = readCodeIfReady(stream);
  if (code === undefined) return null;
  return code < 0 ? endOfFileValue(stream, isError, eofValue) : character(code);
}

export function unreadChar(char: Value, designator?: Optional): null {
  inputStream(designator).unreadCode(toCode(char));
  return null;
}

export function peekCodeOf(stream: LispStream): number {
  if (stream.peekCode !== undefined) return stream.peekCode();
  const code = stream.readCode();
  if (code >= 0) stream.unreadCode(code);
  return code;
}

export function peekChar(
  peekType: Optional = null,
  designator?: Optional,
  isError?: Optional,
  eofValue?: Optional,
): Value {
  const stream = inputStream(designator);
  const wanted = peekType === null || peekType === T ? -1 : toCode(peekType);
  for (let code = peekCodeOf(stream); code >= 0; code = peekCodeOf(stream)) {
    const isWanted = peekType === T ? !isWhitespaceSyntax(code) : code === wanted;
    if (peekType === null || isWanted) return character(code);
    stream.readCode();
  }
  return endOfFileValue(stream, isError, eofValue);
}

/** The text up to and including the next newline, or up to the end. */
export function readLineText(stream: LispStream): string {
  if (stream.readLine !== undefined) return stream.readLine();
  return readLineSingly(stream);
}

export function readLineSingly(stream: LispStream): string {
  let line = '';
  for (let code = stream.readCode(); code >= 0; code = stream.readCode()) {
    line += textOfCode(code);
    if (code === NEWLINE_CODE) break;
  }
  return line;
}

export function readLine(designator?: Optional, isError?: Optional, eofValue?: Optional): Value {
  const stream = inputStream(designator);
  const line = readLineText(stream);
  if (line.endsWith('\n')) return twoValues(lispString(line.slice(0, -1)), null);
  return twoValues(line === '' ? endOfFileValue(stream, isError, eofValue) : lispString(line), T);
}

export function readByteFrom(stream: LispStream): Integer | undefined {
  return stream.readByte === undefined ? wrongElementType(stream, 'binary') : stream.readByte();
}

export function readByte(source: Value, isError?: Optional, eofValue?: Optional): Value {
  const stream = readableStream(source);
  return readByteFrom(stream) ?? endOfFileValue(stream, isError, eofValue);
}

export function isInputReady(stream: LispStream): boolean {
  return stream.listen?.() ?? peekCodeOf(stream) >= 0;
}

export function listen(designator?: Optional): boolean {
  return isInputReady(inputStream(designator));
}

export function clearInput(designator?: Optional): null {
  inputStream(designator).clearInput?.();
  return null;
}
