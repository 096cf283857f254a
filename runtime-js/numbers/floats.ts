import {
  DoubleFloat,
  type Float,
  type Integer,
  isFloat,
  type Optional,
  type Rational,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { add, divide, multiply, negate, subtract } from './arithmetic.ts';
import { asFloat, asInteger } from './checks.ts';
import { lessThan } from './comparison.ts';
import { binaryExponent, boxFloat, finiteValue, rational, timesPowerOfTwo } from './conversion.ts';
import { integerOfWhole } from './integers.ts';
import { exactPower } from './powers.ts';
import { ceilingQuotient } from './rounding.ts';
import { floatResult } from './traps.ts';

/** -1 or 1, by the sign bit. */
export function signBitOf(raw: number): number {
  return raw < 0 || Object.is(raw, -0) ? -1 : 1;
}

export function floatRadix(value: Value): number {
  asFloat(value);
  return 2;
}

export function floatDigits(value: Value): number {
  return asFloat(value) instanceof DoubleFloat ? 53 : 24;
}

/** The magnitude as a whole significand and a power of two. A denormal's significand is short. */
function significandAndScale(float: Float, operation: string): [number, number] {
  const magnitude = Math.abs(finiteValue(float, operation));
  if (magnitude === 0) return [0, 0];
  const leastScale = float instanceof DoubleFloat ? -1074 : -149;
  const scale = Math.max(binaryExponent(magnitude) - floatDigits(float), leastScale);
  return [timesPowerOfTwo(magnitude, -scale), scale];
}

export function floatPrecision(value: Value): number {
  const [significand] = significandAndScale(asFloat(value), 'float-precision');
  return significand === 0 ? 0 : binaryExponent(significand);
}

export function integerDecodeFloat(value: Value): Value {
  const float = asFloat(value);
  const [significand, scale] = significandAndScale(float, 'integer-decode-float');
  return valuesOfArray([integerOfWhole(significand), scale, signBitOf(float.value)]);
}

export function decodeFloat(value: Value): Value {
  const float = asFloat(value);
  const magnitude = Math.abs(finiteValue(float, 'decode-float'));
  const exponent = magnitude === 0 ? 0 : binaryExponent(magnitude);
  const significand = boxFloat(timesPowerOfTwo(magnitude, -exponent), float instanceof DoubleFloat);
  return valuesOfArray([significand, exponent, floatSign(float)]);
}

export function scaleFloat(value: Value, exponent: Value): Float {
  const float = asFloat(value);
  const scaled = timesPowerOfTwo(float.value, Number(asInteger(exponent)));
  return floatResult(scaled, float instanceof DoubleFloat, 'scale-float', float, exponent);
}

export function floatSign(value: Value, other?: Optional): Float {
  const sign = signBitOf(asFloat(value).value);
  const magnitude = other === undefined ? 1 : Math.abs(asFloat(other).value);
  return boxFloat(sign * magnitude, value instanceof DoubleFloat || other instanceof DoubleFloat);
}

export function floatInfinityP(value: Value): boolean {
  return Math.abs(asFloat(value).value) === Number.POSITIVE_INFINITY;
}

export function floatNanP(value: Value): boolean {
  return Number.isNaN(asFloat(value).value);
}

/** The rational with the least denominator from `low` up to `high`, by continued fractions. */
function simplestBetween(low: Value, high: Value): Value {
  const whole: Integer = ceilingQuotient(low);
  if (lessThan(whole, high)) return whole;
  const base = subtract(whole, 1);
  const rest = simplestBetween(divide(1, subtract(high, base)), divide(1, subtract(low, base)));
  return add(base, divide(1, rest));
}

export function rationalize(value: Value): Rational {
  if (!isFloat(value)) return rational(value);
  const [significand, scale] = significandAndScale(value, 'rationalize');
  if (scale >= 0) return rational(value);
  const halfGap = exactPower(2, scale - 1);
  const magnitude = multiply(multiply(integerOfWhole(significand), 2), halfGap);
  const simplest = simplestBetween(subtract(magnitude, halfGap), add(magnitude, halfGap));
  return (value.value < 0 ? negate(simplest) : simplest) as Rational;
}
