import {
  invalidIndex,
  rowMajorAref,
  setRowMajorAref,
  totalSize,
  vectorLength,
} from '../arrays/index.ts';
import { toCode } from '../characters/index.ts';
import { typeError } from '../conditions/index.ts';
import {
  type AnyArray,
  BASE_CHAR_LIMIT,
  Character,
  character,
  isNilVector,
  isString,
  isSymbol,
  LispArray,
  LispString,
  lispString,
  NIL_SYMBOL,
  type Optional,
  stringOfCodes,
  textOfCode,
  type Value,
} from '../core/index.ts';
import { sequenceBounds } from '../sequences/index.ts';

function asString(value: Value): AnyArray {
  return isString(value) ? value : typeError(value, 'string');
}

function asSimpleString(value: Value): LispString {
  if (value instanceof LispString) return value;
  return isNilVector(value) ? activeString(value) : typeError(value, 'simple-string');
}

/** A fresh simple string. The bounds are not checked. */
export function sliceString(string: LispString, start: number, end: number): LispString {
  const slice =
    string.codes === null
      ? new LispString(end - start, string.text.slice(start, end), null)
      : stringOfCodes(string.codes.slice(start, end));
  slice.isBase = string.isBase;
  return slice;
}

/** Part of a string, as a range of the simple string that holds its characters. */
export interface StringRange {
  readonly storage: LispString;
  readonly start: number;
  readonly end: number;
  /** Where in the storage the string's first character is. */
  readonly offset: number;
}

function wholeRange(value: Value): StringRange {
  let storage: AnyArray = asString(value);
  const length = vectorLength(storage);
  let offset = 0;
  for (; storage instanceof LispArray; storage = storage.storage) offset += storage.offset;
  if (storage instanceof LispString)
    return { storage, start: offset, end: offset + length, offset };
  // A vector of element type NIL is a string too, but has no characters to read.
  return wholeRange(length === 0 ? lispString('') : typeError(value, '(vector character)'));
}

export function stringRange(value: Value, start: Optional, end: Optional): StringRange {
  const whole = wholeRange(value);
  if (start === undefined && end === undefined) return whole;
  const { storage, offset } = whole;
  const [from, to] = sequenceBounds(start, end, whole.end - offset);
  return { storage, start: from + offset, end: to + offset, offset };
}

/** A simple string with the active characters of any string. It is only for reading. */
export function activeString(value: Value): LispString {
  if (value instanceof LispString) return value;
  const { storage, start, end } = wholeRange(value);
  return sliceString(storage, start, end);
}

export function stringText(value: Value): string {
  return activeString(value).text;
}

export function coerceToString(designator: Value): AnyArray {
  if (isString(designator)) return designator;
  if (isSymbol(designator)) return lispString((designator ?? NIL_SYMBOL).name);
  if (designator instanceof Character) return lispString(textOfCode(designator.code));
  return typeError(designator, '(or string symbol character)');
}

/** Like `activeString`, for a string designator. */
export function designatedString(designator: Value): LispString {
  return designator instanceof LispString ? designator : activeString(coerceToString(designator));
}

export function designatorText(designator: Value): string {
  return isSymbol(designator) ? (designator ?? NIL_SYMBOL).name : designatedString(designator).text;
}

export function stringp(value: Value): boolean {
  return isString(value);
}

export function simpleStringP(value: Value): boolean {
  return value instanceof LispString || isNilVector(value);
}

function checkedPosition(string: AnyArray, index: Value, limit: number): number {
  return typeof index === 'number' && index >= 0 && index < limit
    ? index
    : invalidIndex(string, index, limit);
}

export function schar(value: Value, index: Value): Character {
  const string = asSimpleString(value);
  return character(string.codeAt(checkedPosition(string, index, string.length)));
}

export function setSchar(element: Value, value: Value, index: Value): Value {
  const string = asSimpleString(value);
  const code = toCode(element);
  if (code >= BASE_CHAR_LIMIT && string.isBase) typeError(element, 'base-char');
  string.setCode(checkedPosition(string, index, string.length), code);
  return element;
}

export function char(value: Value, index: Value): Value {
  if (value instanceof LispString) return schar(value, index);
  const string = asString(value);
  return rowMajorAref(string, checkedPosition(string, index, totalSize(string)));
}

export function setChar(element: Value, value: Value, index: Value): Value {
  if (value instanceof LispString) return setSchar(element, value, index);
  const string = asString(value);
  return setRowMajorAref(element, string, checkedPosition(string, index, totalSize(string)));
}
