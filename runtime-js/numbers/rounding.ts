import {
  DoubleFloat,
  type Float,
  type Integer,
  isFloat,
  isInteger,
  mv,
  normalizeInteger,
  type Optional,
  type Real,
  twoValues,
  type Value,
} from '../core/index.ts';
import { abs, add, divide, multiply, subtract } from './arithmetic.ts';
import { arithmeticFault, asReal } from './checks.ts';
import { compareReals, minusp, oddp, signCarrier, zerop } from './comparison.ts';
import { boxFloat, finiteValue, lispFloat, toFormat } from './conversion.ts';
import {
  addIntegers,
  divideIntegers,
  integerOfWhole,
  multiplyIntegers,
  toBigint,
} from './integers.ts';
import { denominator, numerator } from './ratios.ts';

// A double holds the quotient of two fixnums closely enough for `Math.floor` and its kin to be exact.

type Rounding = 'floor' | 'ceiling' | 'truncate' | 'round';

function truncateReals(dividend: Real, divisor: Real, rounding: Rounding): Integer {
  if (isFloat(dividend) || isFloat(divisor)) {
    const quotient = divide(dividend, divisor) as Float;
    return integerOfWhole(Math.trunc(finiteValue(quotient, rounding)));
  }
  if (divisor === 0) arithmeticFault('division-by-zero', rounding, dividend, divisor);
  if (isInteger(dividend) && isInteger(divisor)) return divideIntegers(dividend, divisor);
  return divideIntegers(
    multiplyIntegers(numerator(dividend), denominator(divisor)),
    multiplyIntegers(denominator(dividend), numerator(divisor)),
  );
}

/** Truncates, then moves the quotient one step away from zero if the rounding calls for it. */
function divideWithRemainder(first: Value, second: Value, rounding: Rounding): Integer {
  const dividend = asReal(first);
  const divisor = isFloat(dividend)
    ? lispFloat(second, second instanceof DoubleFloat ? second : dividend)
    : asReal(second);
  const quotient = truncateReals(dividend, divisor, rounding);
  const remainder = subtract(dividend, multiply(quotient, divisor));
  if (rounding === 'truncate' || zerop(remainder)) return twoValues(quotient, remainder);
  let isNegative = minusp(dividend) !== minusp(divisor);
  let moves = isNegative === (rounding === 'floor');
  if (rounding === 'round') {
    const excess = compareReals(abs(remainder), divide(abs(divisor), 2));
    moves = excess > 0 || (excess === 0 && oddp(quotient));
    isNegative = minusp(remainder) !== minusp(divisor);
  }
  if (!moves) return twoValues(quotient, remainder);
  return isNegative
    ? twoValues(addIntegers(quotient, -1), add(remainder, divisor))
    : twoValues(addIntegers(quotient, 1), subtract(remainder, divisor));
}

/** Kept apart from `divideWithRemainder`, since the remainder of bignums costs a multiplication. */
function quotientAlone(dividend: Value, divisor: Value, rounding: Rounding): Integer {
  if (isInteger(dividend) && isInteger(divisor) && divisor !== 0 && rounding !== 'round') {
    const isNegative = dividend < 0 !== divisor < 0;
    if (rounding !== (isNegative ? 'floor' : 'ceiling')) return divideIntegers(dividend, divisor);
  }
  if (divisor === 1 && isFloat(dividend) && Number.isFinite(dividend.value)) {
    return integerOfWhole(roundRaw(dividend.value, rounding));
  }
  return divideWithRemainder(dividend, divisor, rounding);
}

function roundRaw(value: number, rounding: Rounding): number {
  if (rounding === 'floor') return Math.floor(value);
  if (rounding === 'truncate') return Math.trunc(value);
  return rounding === 'ceiling' ? Math.ceil(value) : roundHalfEven(value);
}

function roundHalfEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

export function floorQuotient(dividend: Value, divisor: Value = 1): Integer {
  return typeof dividend === 'number' && typeof divisor === 'number' && divisor > 0
    ? Math.floor(dividend / divisor)
    : quotientAlone(dividend, divisor, 'floor');
}

export function ceilingQuotient(dividend: Value, divisor: Value = 1): Integer {
  return typeof dividend === 'number' && typeof divisor === 'number' && divisor > 0
    ? Math.ceil(dividend / divisor) + 0
    : quotientAlone(dividend, divisor, 'ceiling');
}

export function truncateQuotient(dividend: Value, divisor: Value = 1): Integer {
  return typeof dividend === 'number' && typeof divisor === 'number' && divisor > 0
    ? Math.trunc(dividend / divisor) + 0
    : quotientAlone(dividend, divisor, 'truncate');
}

export function roundQuotient(dividend: Value, divisor: Value = 1): Integer {
  return quotientAlone(dividend, divisor, 'round');
}

export function floor(dividend: Value, divisor: Optional = 1): Integer {
  if (typeof dividend === 'number' && typeof divisor === 'number' && divisor > 0) {
    const quotient = Math.floor(dividend / divisor);
    return twoValues(quotient, dividend - quotient * divisor);
  }
  return divideWithRemainder(dividend, divisor, 'floor');
}

export function truncate(dividend: Value, divisor: Optional = 1): Integer {
  if (typeof dividend === 'number' && typeof divisor === 'number' && divisor > 0) {
    const quotient = Math.trunc(dividend / divisor) + 0;
    return twoValues(quotient, dividend - quotient * divisor);
  }
  return divideWithRemainder(dividend, divisor, 'truncate');
}

export function ceiling(dividend: Value, divisor: Optional = 1): Integer {
  return divideWithRemainder(dividend, divisor, 'ceiling');
}

export function round(dividend: Value, divisor: Optional = 1): Integer {
  return divideWithRemainder(dividend, divisor, 'round');
}

function remainderAlone(dividend: Value, divisor: Value, rounding: 'floor' | 'truncate'): Real {
  if (isInteger(dividend) && isInteger(divisor) && divisor !== 0) {
    const modulus = toBigint(divisor);
    const remainder = toBigint(dividend) % modulus;
    const wraps = rounding === 'floor' && remainder !== 0n && remainder < 0n !== modulus < 0n;
    return normalizeInteger(wraps ? remainder + modulus : remainder);
  }
  divideWithRemainder(dividend, divisor, rounding);
  return mv.extra[1] as Real;
}

export function mod(dividend: Value, divisor: Value): Real {
  return typeof dividend === 'number' && typeof divisor === 'number' && divisor !== 0
    ? dividend - Math.floor(dividend / divisor) * divisor
    : remainderAlone(dividend, divisor, 'floor');
}

export function rem(dividend: Value, divisor: Value): Real {
  return typeof dividend === 'number' && typeof divisor === 'number' && divisor !== 0
    ? dividend - Math.trunc(dividend / divisor) * divisor
    : remainderAlone(dividend, divisor, 'truncate');
}

function divideToFloat(dividend: Value, divisor: Value, rounding: Rounding): Float {
  const quotient = divideWithRemainder(dividend, divisor, rounding);
  const remainder = mv.extra[1];
  const isDouble = remainder instanceof DoubleFloat;
  const keepsSign = quotient === 0 && rounding !== 'round' && isFloat(remainder);
  const raw = keepsSign
    ? 0 * Math.sign(Number(signCarrier(dividend))) * Math.sign(Number(signCarrier(divisor)))
    : toFormat(quotient, isDouble);
  const isExactZero = keepsSign && remainder.value === 0;
  return twoValues(boxFloat(raw, isDouble), isExactZero ? abs(remainder) : remainder);
}

export function ffloor(dividend: Value, divisor: Optional = 1): Float {
  return divideToFloat(dividend, divisor, 'floor');
}

export function fceiling(dividend: Value, divisor: Optional = 1): Float {
  return divideToFloat(dividend, divisor, 'ceiling');
}

export function ftruncate(dividend: Value, divisor: Optional = 1): Float {
  return divideToFloat(dividend, divisor, 'truncate');
}

export function fround(dividend: Value, divisor: Optional = 1): Float {
  return divideToFloat(dividend, divisor, 'round');
}
