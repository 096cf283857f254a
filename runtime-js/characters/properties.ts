// Properties of code points. Beyond ASCII they come from the engine's Unicode tables.

import { CHAR_CODE_LIMIT } from '../core/index.ts';

const LETTER = { pattern: /\p{L}/u, known: 1, holds: 2 };
const CASED_LETTER = { pattern: /[\p{Lu}\p{Ll}]/u, known: 4, holds: 8 };
const DECIMAL_DIGIT = { pattern: /\p{Nd}/u, known: 16, holds: 32 };
const otherCases = new Map<number, number>();

/** Two bits for each property of each code. Portable libraries ask about every code, repeatedly. */
let propertyBits: Uint8Array | undefined;

function hasProperty({ pattern, known, holds }: typeof LETTER, code: number): boolean {
  propertyBits ??= new Uint8Array(CHAR_CODE_LIMIT);
  if ((propertyBits[code] & known) === 0) {
    propertyBits[code] |= pattern.test(String.fromCodePoint(code)) ? known | holds : known;
  }
  return (propertyBits[code] & holds) !== 0;
}

/** A character has case only if it maps to one other character, which maps back to it. */
function findOtherCase(code: number): number {
  const text = String.fromCodePoint(code);
  const upper = text.toUpperCase();
  const lower = text.toLowerCase();
  const other = (upper === text ? lower : upper).codePointAt(0) as number;
  const otherText = String.fromCodePoint(other);
  if (upper === text) return otherText.toUpperCase() === text ? -other : 0;
  return otherText.toLowerCase() === text ? other : 0;
}

/** A lower-case letter's upper case, an upper-case letter's lower case negated, or else zero. */
function otherCase(code: number): number {
  if (!hasProperty(CASED_LETTER, code)) return 0;
  let other = otherCases.get(code);
  if (other === undefined) {
    other = findOtherCase(code);
    if (other === -code) other = 0;
    otherCases.set(code, other);
  }
  return other;
}

export function isUpperCode(code: number): boolean {
  return code < 128 ? code >= 65 && code <= 90 : otherCase(code) < 0;
}

export function isLowerCode(code: number): boolean {
  return code < 128 ? code >= 97 && code <= 122 : otherCase(code) > 0;
}

export function isBothCaseCode(code: number): boolean {
  return isLowerCode(code) || isUpperCode(code);
}

export function upcaseCode(code: number): number {
  if (!isLowerCode(code)) return code;
  return code < 128 ? code - 32 : otherCase(code);
}

export function downcaseCode(code: number): number {
  if (!isUpperCode(code)) return code;
  return code < 128 ? code + 32 : -otherCase(code);
}

export function isAlphaCode(code: number): boolean {
  return code < 128 ? (code | 32) >= 97 && (code | 32) <= 122 : hasProperty(LETTER, code);
}

export function isAlphanumericCode(code: number): boolean {
  return isAlphaCode(code) || (code < 128 ? code >= 48 && code <= 57 : decimalWeight(code) >= 0);
}

export function isGraphicCode(code: number): boolean {
  return code >= 160 || (code >= 32 && code < 127);
}

/** Unicode lays out every set of decimal digits as a run from zero to nine. */
function decimalWeight(code: number): number {
  let before = -1;
  while (hasProperty(DECIMAL_DIGIT, code - before - 1)) before++;
  return before % 10;
}

/** -1 if the character is not a digit in the radix. */
export function digitWeight(code: number, radix: number): number {
  let weight = -1;
  if (code >= 48 && code <= 57) weight = code - 48;
  else if (code >= 128) weight = decimalWeight(code);
  else if (isAlphaCode(code)) weight = (code | 32) - 87;
  return weight < radix ? weight : -1;
}
