import { asRadix, digitWeight } from '../characters/index.ts';
import { raise } from '../conditions/index.ts';
import {
  type Integer,
  type LispString,
  type Optional,
  twoValues,
  type Value,
} from '../core/index.ts';
import { stringRange } from '../strings/index.ts';
import { addIntegers, multiplyIntegers, subtractIntegers } from './integers.ts';

const PLUS = 43;
const MINUS = 45;

function isWhitespace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13 && code !== 11);
}

/** Splits long runs in two, since adding a digit at a time takes quadratic time. */
function valueOfDigits(string: LispString, start: number, end: number, radix: number): Integer {
  if (end - start > 10) {
    const middle = (start + end) >> 1;
    const scale = BigInt(radix) ** BigInt(end - middle);
    return addIntegers(
      multiplyIntegers(valueOfDigits(string, start, middle, radix), scale),
      valueOfDigits(string, middle, end, radix),
    );
  }
  let value = 0;
  for (let index = start; index < end; index++) {
    value = value * radix + digitWeight(string.codeAt(index), radix);
  }
  return value;
}

export function parseInteger(
  value: Value,
  start?: Optional,
  end?: Optional,
  givenRadix?: Optional,
  junkAllowed: Optional = null,
): Value {
  const { storage: string, start: from, end: limit, offset } = stringRange(value, start, end);
  const radix = asRadix(givenRadix);
  let index = from;
  while (index < limit && isWhitespace(string.codeAt(index))) index++;
  const sign = index < limit ? string.codeAt(index) : 0;
  if (sign === PLUS || sign === MINUS) index++;
  const first = index;
  while (index < limit && digitWeight(string.codeAt(index), radix) >= 0) index++;
  const magnitude = index > first ? valueOfDigits(string, first, index, radix) : null;
  if (junkAllowed === null) {
    while (index < limit && isWhitespace(string.codeAt(index))) index++;
    if (index < limit) raise('parse-error', {}, 'junk in string ~s', value);
    if (magnitude === null) raise('parse-error', {}, 'no digits in string ~s', value);
  }
  const isNegative = sign === MINUS && magnitude !== null;
  return twoValues(isNegative ? subtractIntegers(0, magnitude) : magnitude, index - offset);
}
