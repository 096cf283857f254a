import { typeError } from '../conditions/index.ts';
import {
  Complex,
  type Float,
  type Integer,
  isFloat,
  type LispNumber,
  LispSymbol,
  Ratio,
  SingleFloat,
} from '../core/index.ts';
import { floatDigitsOf } from '../numbers/index.ts';
import { $readDefaultFloatFormat } from '../reader/index.ts';
import { $printBase, $printRadix } from './variables.ts';

const RADIX_PREFIXES: Record<number, string> = { 2: '#b', 8: '#o', 16: '#x' };

export function currentPrintBase(): number {
  const base = $printBase.value ?? null;
  return typeof base === 'number' && base >= 2 && base <= 36
    ? base
    : typeError(base, '(integer 2 36)');
}

export function integerDigits(integer: Integer, base: number): string {
  return base === 10 ? `${integer}` : integer.toString(base).toUpperCase();
}

export function printedNumber(number: LispNumber): string {
  if (isFloat(number)) return printedFloat(number);
  if (number instanceof Complex) {
    return `#C(${printedNumber(number.real)} ${printedNumber(number.imaginary)})`;
  }
  const base = currentPrintBase();
  const isRatio = number instanceof Ratio;
  const digits = isRatio
    ? `${integerDigits(number.numerator, base)}/${integerDigits(number.denominator, base)}`
    : integerDigits(number, base);
  if ($printRadix.value === null) return digits;
  return base === 10 && !isRatio ? `${digits}.` : (RADIX_PREFIXES[base] ?? `#${base}r`) + digits;
}

/** `e` for a float of the reader's default format. */
export function exponentMarker(float: Float): string {
  const format = $readDefaultFloatFormat.value;
  const readsDoubles = format instanceof LispSymbol && /^(DOUBLE|LONG)/.test(format.name);
  if (float instanceof SingleFloat) return readsDoubles ? 'f' : 'e';
  return readsDoubles ? 'e' : 'd';
}

export function hasMinusSign(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

function printedFloat(float: Float): string {
  const { value } = float;
  if (!Number.isFinite(value)) {
    const format = float instanceof SingleFloat ? 'SINGLE' : 'DOUBLE';
    const kind = Number.isNaN(value) ? 'NaN' : `${value < 0 ? 'NEGATIVE' : 'POSITIVE'}-INFINITY`;
    return `#<${format}-FLOAT ${kind}>`;
  }
  const sign = hasMinusSign(value) ? '-' : '';
  const marker = exponentMarker(float);
  const { digits, exponent } = value === 0 ? { digits: '0', exponent: 1 } : floatDigitsOf(float);
  if (exponent < -2 || exponent > 7) {
    return `${sign}${digits[0]}.${digits.slice(1) || 0}${marker}${exponent - 1}`;
  }
  const positional =
    exponent > 0
      ? `${digits.slice(0, exponent).padEnd(exponent, '0')}.${digits.slice(exponent) || 0}`
      : `0.${'0'.repeat(-exponent)}${digits}`;
  return sign + positional + (marker === 'e' ? '' : `${marker}0`);
}
