import { vectorLength } from '../arrays/index.ts';
import { toCode } from '../characters/index.ts';
import { typeError } from '../conditions/index.ts';
import {
  type AnyArray,
  codesOfText,
  isInteger,
  type Optional,
  textOfCodes,
  type Value,
} from '../core/index.ts';
import { sequenceBounds } from '../sequences/index.ts';
import { stringText } from '../strings/index.ts';
import { outputStream, writableStream, wrongElementType } from './designators.ts';
import { type LispStream, NEWLINE_CODE } from './stream.ts';

/** The text of a string between bounding indices. */
export function boundedText(string: Value, start: Optional, end: Optional): string {
  const text = stringText(string);
  if (start === undefined && end === undefined) return text;
  const active = vectorLength(string as AnyArray);
  const [from, to] = sequenceBounds(start, end, active);
  return text.length === active
    ? text.slice(from, to)
    : textOfCodes(codesOfText(text).slice(from, to));
}

export function writeChar(char: Value, designator?: Optional): Value {
  outputStream(designator).writeCode(toCode(char));
  return char;
}

export function writeString(
  string: Value,
  designator?: Optional,
  start?: Optional,
  end?: Optional,
): Value {
  outputStream(designator).writeText(boundedText(string, start, end));
  return string;
}

function endLine(stream: LispStream): void {
  if (stream.terpri === undefined) stream.writeCode(NEWLINE_CODE);
  else stream.terpri();
}

export function writeLine(
  string: Value,
  designator?: Optional,
  start?: Optional,
  end?: Optional,
): Value {
  writeString(string, designator, start, end);
  terpri(designator);
  return string;
}

// Calls with no bounding indices go to these, which link less.

export function writeWholeString(string: Value, designator?: Optional): Value {
  outputStream(designator).writeText(stringText(string));
  return string;
}

export function writeWholeLine(string: Value, designator?: Optional): Value {
  writeWholeString(string, designator);
  terpri(designator);
  return string;
}

export function terpri(designator?: Optional): null {
  endLine(outputStream(designator));
  return null;
}

export function freshLineOn(stream: LispStream): boolean {
  if (stream.freshLine !== undefined) return stream.freshLine();
  if (stream.column === 0) return false;
  endLine(stream);
  return true;
}

export function freshLine(designator?: Optional): boolean {
  return freshLineOn(outputStream(designator));
}

export function writeByte(byte: Value, target: Value): Value {
  const stream = writableStream(target);
  if (!isInteger(byte)) return typeError(byte, 'integer');
  if (stream.writeByte === undefined) return wrongElementType(stream, 'binary');
  stream.writeByte(byte);
  return byte;
}

export function forceOutput(designator?: Optional): null {
  outputStream(designator).flush();
  return null;
}

export function finishOutput(designator?: Optional): null {
  const stream = outputStream(designator);
  if (stream.finish === undefined) stream.flush();
  else stream.finish();
  return null;
}

export function clearOutput(designator?: Optional): null {
  outputStream(designator).clearOutput?.();
  return null;
}
