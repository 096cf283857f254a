import {
  Complex,
  DoubleFloat,
  type Integer,
  isFloat,
  isInteger,
  type LispNumber,
  Ratio,
  type Real,
  type Value,
} from '../core/index.ts';
import { asInteger, asNumber, asReal } from './checks.ts';
import { rational } from './conversion.ts';
import { multiplyIntegers } from './integers.ts';
import { denominator, numerator } from './ratios.ts';

/** JavaScript compares numbers with bigints exactly. */
function compareRaw(left: Integer, right: Integer): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left <= right ? 0 : Number.NaN;
}

/** A number or bigint with the sign of a real, and its value unless it is a ratio. */
export function signCarrier(value: Value): Integer {
  const real = asReal(value);
  if (real instanceof Ratio) return real.numerator;
  return isFloat(real) ? real.value : real;
}

/** Negative, zero or positive by exact comparison of two reals; NaN if they are unordered. */
export function compareReals(left: Value, right: Value): number {
  // A bignum is beyond every fixnum, so its sign decides between the two.
  if (typeof left === 'bigint' && typeof right === 'number') return left < 0n ? -1 : 1;
  if (typeof left === 'number' && typeof right === 'bigint') return right < 0n ? 1 : -1;
  if (left instanceof DoubleFloat && right instanceof DoubleFloat) {
    return compareRaw(left.value, right.value);
  }
  if (!(left instanceof Ratio || right instanceof Ratio)) {
    return compareRaw(signCarrier(left), signCarrier(right));
  }
  if (isFloat(left) && !Number.isFinite(left.value)) return left.value;
  if (isFloat(right) && !Number.isFinite(right.value)) return -right.value;
  const first = rational(left);
  const second = rational(right);
  return compareRaw(
    multiplyIntegers(numerator(first), denominator(second)),
    multiplyIntegers(numerator(second), denominator(first)),
  );
}

function equalNumbers(left: LispNumber, right: LispNumber): boolean {
  if (left instanceof Complex) {
    return right instanceof Complex
      ? numberEqual(left.real, right.real) && numberEqual(left.imaginary, right.imaginary)
      : numberEqual(left.real, right) && numberEqual(left.imaginary, 0);
  }
  return right instanceof Complex ? equalNumbers(right, left) : compareReals(left, right) === 0;
}

export function numberEqual(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left === right;
  return isInteger(left) && isInteger(right)
    ? left === right
    : equalNumbers(asNumber(left), asNumber(right));
}

export function lessThan(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left < right;
  return compareReals(left, right) < 0;
}

export function lessOrEqual(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left <= right;
  return compareReals(left, right) <= 0;
}

export function greaterThan(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left > right;
  return compareReals(left, right) > 0;
}

export function greaterOrEqual(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left >= right;
  return compareReals(left, right) >= 0;
}

export function maxOfTwo(left: Value, right: Value): Real {
  return (lessThan(left, right) ? right : left) as Real;
}

export function minOfTwo(left: Value, right: Value): Real {
  return (greaterThan(left, right) ? right : left) as Real;
}

export function zerop(value: Value): boolean {
  return numberEqual(value, 0);
}

export function plusp(value: Value): boolean {
  return (typeof value === 'number' ? value : signCarrier(value)) > 0;
}

export function minusp(value: Value): boolean {
  return (typeof value === 'number' ? value : signCarrier(value)) < 0;
}

export function oddp(value: Value): boolean {
  if (typeof value === 'number') return (value & 1) === 1;
  return BigInt.asUintN(1, asInteger(value) as bigint) === 1n;
}

export function evenp(value: Value): boolean {
  return !oddp(value);
}
