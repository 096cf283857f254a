import {
  DoubleFloat,
  type Integer,
  type LispSymbol,
  lispString,
  normalizeInteger,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { divide, parseDecimalFloat } from '../numbers/index.ts';
import type { LispStream } from '../streams/index.ts';
import { readerError } from './errors.ts';
import { $readDefaultFloatFormat } from './variables.ts';

const FLOAT = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:([defls])([-+]?\d+))?$/i;
/** This many digits make a fixnum in any radix. */
const SAFE_DIGITS = 10;

const rationalPatterns: RegExp[] = [];

function rationalPattern(radix: number): RegExp {
  const last = (radix - 1).toString(radix);
  const digit = radix <= 10 ? `[0-${last}]` : `[0-9a-${last}]`;
  return new RegExp(`^([-+]?)(${digit}+)(?:/(${digit}+))?$`, 'i');
}

/** Halving keeps a very long numeral from taking quadratic time. */
function bigOfDigits(digits: string, radix: number): bigint {
  if (digits.length <= SAFE_DIGITS) return BigInt(Number.parseInt(digits, radix));
  if (radix === 10) return BigInt(digits);
  const half = digits.length >> 1;
  const high = bigOfDigits(digits.slice(0, -half), radix);
  return high * BigInt(radix) ** BigInt(half) + bigOfDigits(digits.slice(-half), radix);
}

function integerOfToken(sign: string, digits: string, radix: number): Integer {
  if (digits.length <= SAFE_DIGITS) {
    const magnitude = Number.parseInt(digits, radix);
    return sign === '-' ? 0 - magnitude : magnitude;
  }
  const magnitude = bigOfDigits(digits, radix);
  return normalizeInteger(sign === '-' ? -magnitude : magnitude);
}

/** Undefined if the token does not have the syntax of a number. */
export function numberOfToken(
  text: string,
  radix: number,
  stream: LispStream,
  start: number,
): Value | undefined {
  rationalPatterns[radix] ??= rationalPattern(radix);
  const rational = rationalPatterns[radix].exec(text);
  if (rational !== null) {
    const numerator = integerOfToken(rational[1], rational[2], radix);
    if (rational[3] === undefined) return numerator;
    const denominator = integerOfToken('', rational[3], radix);
    if (denominator === 0) readerError(stream, start, '~a divides by zero.', lispString(text));
    return divide(numerator, denominator);
  }
  const decimal = FLOAT.exec(text);
  if (decimal === null) return undefined;
  const [, sign, whole, fraction = '', marker = '', exponent = '0'] = decimal;
  if (fraction === '' && marker === '') {
    return text.endsWith('.') ? integerOfToken(sign, whole, 10) : undefined;
  }
  const format = /[dfls]/i.test(marker)
    ? marker
    : ($readDefaultFloatFormat.value as LispSymbol).name;
  const precision = /^[dl]/i.test(format) ? 'double' : 'single';
  const scale = Number(exponent) - fraction.length;
  const magnitude = parseDecimalFloat(whole + fraction, scale, precision);
  if (magnitude === Number.POSITIVE_INFINITY) {
    readerError(stream, start, `~a is too large for a ${precision}-float.`, lispString(text));
  }
  const value = sign === '-' ? -magnitude : magnitude;
  return precision === 'double' ? new DoubleFloat(value) : new SingleFloat(value);
}
