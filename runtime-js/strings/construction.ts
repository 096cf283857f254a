import { makeSimpleVector, upgradedKind } from '../arrays/index.ts';
import { downcaseCode, isAlphanumericCode, toCode, upcaseCode } from '../characters/index.ts';
import { simpleError, typeError } from '../conditions/index.ts';
import { character, isStringKind, type Optional, type Value } from '../core/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import { designatedString, sliceString, stringRange } from './access.ts';

export function makeString(size: Value, initialElement?: Optional, elementType?: Optional): Value {
  if (typeof size !== 'number' || size < 0) return typeError(size, '(and fixnum unsigned-byte)');
  if (initialElement !== undefined) toCode(initialElement);
  const kind = elementType === undefined ? 'character' : upgradedKind(elementType);
  if (!isStringKind(kind)) {
    simpleError('~s is not a subtype of CHARACTER.', elementType ?? null);
  }
  return makeSimpleVector(kind, size, initialElement);
}

/** Gives a character's new code. `previous` is the code before it, or zero at the start. */
type CaseRule = (code: number, previous: number) => number;

function capitalizeCode(code: number, previous: number): number {
  return isAlphanumericCode(previous) ? downcaseCode(code) : upcaseCode(code);
}

function changeCase(rule: CaseRule, value: Value, start: Optional, end: Optional) {
  const { storage, start: from, end: to } = stringRange(value, start, end);
  let previous = 0;
  for (let index = from; index < to; index++) {
    const code = storage.codeAt(index);
    const changed = rule(code, previous);
    if (changed !== code) storage.setCode(index, changed);
    previous = code;
  }
  return value;
}

const NOT_ASCII = /[\x80-\uffff]/;

function copyWithCase(rule: CaseRule, designator: Value, start: Optional, end: Optional): Value {
  const string = designatedString(designator);
  const copy = sliceString(string, 0, string.length);
  const text = copy.cachedText;
  const isWhole = start === undefined && end === undefined;
  // Beyond ASCII, JavaScript has mappings that do not go back, or that change the length.
  if (text === null || !isWhole || rule === capitalizeCode || NOT_ASCII.test(text)) {
    return changeCase(rule, copy, start, end);
  }
  copy.cachedText = rule === upcaseCode ? text.toUpperCase() : text.toLowerCase();
  return copy;
}

export function stringUpcase(designator: Value, start?: Optional, end?: Optional): Value {
  return copyWithCase(upcaseCode, designator, start, end);
}

export function stringDowncase(designator: Value, start?: Optional, end?: Optional): Value {
  return copyWithCase(downcaseCode, designator, start, end);
}

export function stringCapitalize(designator: Value, start?: Optional, end?: Optional): Value {
  return copyWithCase(capitalizeCode, designator, start, end);
}

export function nstringUpcase(string: Value, start?: Optional, end?: Optional): Value {
  return changeCase(upcaseCode, string, start, end);
}

export function nstringDowncase(string: Value, start?: Optional, end?: Optional): Value {
  return changeCase(downcaseCode, string, start, end);
}

export function nstringCapitalize(string: Value, start?: Optional, end?: Optional): Value {
  return changeCase(capitalizeCode, string, start, end);
}

function trim(bag: Value, designator: Value, left: boolean, right: boolean): Value {
  const string = designatedString(designator);
  const members = sequenceToArray(bag);
  const isTrimmed = (index: number) => members.includes(character(string.codeAt(index)));
  let start = 0;
  let end = string.length;
  while (left && start < end && isTrimmed(start)) start++;
  while (right && start < end && isTrimmed(end - 1)) end--;
  return end - start === string.length ? string : sliceString(string, start, end);
}

export function stringTrim(bag: Value, designator: Value): Value {
  return trim(bag, designator, true, true);
}

export function stringLeftTrim(bag: Value, designator: Value): Value {
  return trim(bag, designator, true, false);
}

export function stringRightTrim(bag: Value, designator: Value): Value {
  return trim(bag, designator, false, true);
}
