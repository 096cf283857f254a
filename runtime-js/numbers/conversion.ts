import { typeError } from '../conditions/index.ts';
import {
  DoubleFloat,
  type Float,
  type Integer,
  isFloat,
  normalizeInteger,
  type Optional,
  Ratio,
  type Rational,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { arithmeticFault, asFloat, asReal } from './checks.ts';
import { bitLength, integerOfWhole, toBigint } from './integers.ts';
import { floatTrap } from './traps.ts';

export function boxDouble(raw: number): DoubleFloat {
  return new DoubleFloat(raw);
}

export function boxSingle(raw: number): SingleFloat {
  return new SingleFloat(Math.fround(raw));
}

export function boxFloat(raw: number, isDouble: boolean): Float {
  return isDouble ? boxDouble(raw) : boxSingle(raw);
}

/** Exact, unless the result is too large or loses bits as a denormal. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  // In steps, since the whole power may not be a double. Only the last step can round.
  const clamped = Math.max(-2200, Math.min(2200, exponent));
  let result = value * 2 ** (clamped % 1000);
  for (let steps = Math.trunc(Math.abs(clamped) / 1000); steps > 0; steps--) {
    result *= clamped < 0 ? 2 ** -1000 : 2 ** 1000;
  }
  return result;
}

/** The float nearest to a quotient, or an infinity. The divisor is positive. */
export function nearestFloat(dividend: Integer, divisor: Integer, isDouble: boolean): number {
  if (dividend < 0) return -nearestFloat(-dividend, divisor, isDouble);
  const precision = isDouble ? 53 : 24;
  let top = toBigint(dividend);
  let bottom = toBigint(divisor);
  let scale = Math.max(bitLength(top) - bitLength(bottom) - precision, isDouble ? -1074 : -149);
  if (scale > 0) bottom <<= BigInt(scale);
  else top <<= BigInt(-scale);
  if (top >> BigInt(precision) >= bottom) {
    bottom <<= 1n;
    scale++;
  }
  let significand = top / bottom;
  const excess = 2n * (top - significand * bottom) - bottom;
  if (excess > 0n || (excess === 0n && significand & 1n)) significand++;
  const result = timesPowerOfTwo(Number(significand), scale);
  return isDouble ? result : Math.fround(result);
}

export function toDouble(real: Value): number {
  if (typeof real === 'number') return real;
  if (isFloat(real)) return real.value;
  if (typeof real === 'bigint') return floatTrap(Number(real), 'float', real);
  if (!(real instanceof Ratio)) return typeError(real, 'real');
  const { numerator: top, denominator: bottom } = real;
  if (typeof top === 'number' && typeof bottom === 'number') return top / bottom;
  return floatTrap(nearestFloat(top, bottom, true), 'float', real);
}

export function toSingle(real: Value): number {
  if (typeof real === 'number') return Math.fround(real);
  if (real instanceof SingleFloat) return real.value;
  const double = toDouble(real);
  let single = Math.fround(double);
  // Rounding twice goes wrong only if the first rounding lands midway between two singles.
  const mirrored = 2 * double - single;
  if (single !== double && Math.fround(mirrored) === mirrored) {
    if (typeof real === 'bigint') single = nearestFloat(real, 1, false);
    if (real instanceof Ratio) single = nearestFloat(real.numerator, real.denominator, false);
  }
  return Number.isFinite(single) ? single : floatTrap(single, 'float', real);
}

export function toFormat(real: Value, isDouble: boolean): number {
  return isDouble ? toDouble(real) : toSingle(real);
}

export function lispFloat(real: Value, prototype?: Optional): Float {
  if (prototype === undefined) return isFloat(real) ? real : new SingleFloat(toSingle(real));
  return asFloat(prototype) instanceof DoubleFloat
    ? new DoubleFloat(toDouble(real))
    : new SingleFloat(toSingle(real));
}

export function finiteValue(float: Float, operation: string): number {
  return Number.isFinite(float.value)
    ? float.value
    : arithmeticFault('floating-point-invalid-operation', operation, float);
}

/** The power of two that scales a finite, non-zero magnitude into [1/2, 1). */
export function binaryExponent(value: number): number {
  const magnitude = Math.abs(value);
  // The logarithm may be a little off next to a power of two.
  const estimate = Math.round(Math.log2(magnitude));
  return timesPowerOfTwo(magnitude, -estimate) < 1 ? estimate : estimate + 1;
}

export function rational(real: Value): Rational {
  const checked = asReal(real);
  if (!isFloat(checked)) return checked;
  const value = finiteValue(checked, 'rational');
  if (Number.isInteger(value)) return integerOfWhole(value);
  let shift = 53 - binaryExponent(value);
  let top = timesPowerOfTwo(value, shift);
  for (; Number.isInteger(top / 2); shift--) top /= 2;
  return new Ratio(integerOfWhole(top), normalizeInteger(1n << BigInt(shift)));
}
