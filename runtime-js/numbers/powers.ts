import {
  Complex,
  DoubleFloat,
  type Integer,
  isFloat,
  isInteger,
  isRational,
  type LispNumber,
  normalizeInteger,
  Ratio,
  type Real,
  type Value,
} from '../core/index.ts';
import { abs, add, divide, multiply } from './arithmetic.ts';
import { ash, checkIntegerSize, integerLength } from './bits.ts';
import { arithmeticFault, asNumber, asUnsigned } from './checks.ts';
import { oddp, plusp, zerop } from './comparison.ts';
import { hasDoubleParts, realpart } from './complex.ts';
import { complexResult } from './complex-functions.ts';
import { toDouble } from './conversion.ts';
import { powerOfDouble } from './extended-precision.ts';
import { floatSign } from './floats.ts';
import { bitLength, multiplyIntegers, subtractIntegers } from './integers.ts';
import { cis, exp, log, phase } from './irrational.ts';
import { floatResult } from './traps.ts';

function integerPower(base: Integer, power: Integer): Integer {
  if (base === 0 || base === 1) return base;
  if (base === -1) return oddp(power) ? -1 : 1;
  if (base === 2) return ash(1, power);
  const size = multiplyIntegers(integerLength(base), power);
  if (size > 52) {
    checkIntegerSize(size);
    return normalizeInteger(BigInt(base) ** BigInt(power));
  }
  let result = base;
  for (let count = 1; count < power; count++) result = multiplyIntegers(result, base);
  return result;
}

/** The base is rational, or a complex with rational parts. */
export function exactPower(base: LispNumber, power: Integer): LispNumber {
  if (power === 0) return 1;
  if (power < 0) return divide(1, exactPower(base, subtractIntegers(0, power)));
  if (isInteger(base)) return integerPower(base, power);
  if (base instanceof Ratio) {
    return new Ratio(integerPower(base.numerator, power), integerPower(base.denominator, power));
  }
  const root = exactPower(base, ash(power, -1));
  const square = multiply(root, root);
  return oddp(power) ? multiply(square, base) : square;
}

function realPower(base: Real, power: Real): LispNumber {
  const isDouble = base instanceof DoubleFloat || power instanceof DoubleFloat;
  const rawBase = toDouble(base);
  const rawPower = toDouble(power);
  const magnitude = powerOfDouble(Math.abs(rawBase), rawPower);
  if (rawBase < 0 && Number.isFinite(rawPower) && !Number.isInteger(rawPower)) {
    const angle = rawPower * Math.PI;
    const parts = [magnitude * Math.cos(angle), magnitude * Math.sin(angle)] as const;
    return complexResult(parts, isDouble, 'expt', base, power);
  }
  const isOdd = typeof power === 'bigint' ? oddp(power) : Math.abs(rawPower % 2) === 1;
  const isNegative = isOdd && (rawBase < 0 || Object.is(rawBase, -0));
  return floatResult(isNegative ? -magnitude : magnitude, isDouble, 'expt', base, power);
}

export function expt(first: Value, second: Value): LispNumber {
  const base = asNumber(first);
  const power = asNumber(second);
  if (isInteger(power) && isRational(realpart(base))) return exactPower(base, power);
  if (zerop(power)) {
    if (zerop(base) && isFloat(power)) arithmeticFault('arithmetic-error', 'expt', base, power);
    return add(1, multiply(multiply(0, power), isFloat(base) ? floatSign(base) : base));
  }
  if (!(power instanceof Complex)) {
    if (!(base instanceof Complex)) return realPower(base, power);
    if (isRational(power))
      return multiply(expt(abs(base), power), cis(multiply(power, phase(base))));
  }
  if (zerop(base) && plusp(realpart(power))) return multiply(base, power);
  const widened = hasDoubleParts(power) ? multiply(base, new DoubleFloat(1)) : base;
  return exp(multiply(power, log(widened)));
}

function integerRoot(square: bigint, length: number): bigint {
  if (length <= 52) return BigInt(Math.floor(Math.sqrt(Number(square))));
  // The root of the upper half is close enough for one step of Newton's method to finish.
  const shift = (length - 1) >> 2;
  const estimate =
    (integerRoot(square >> BigInt(2 * shift), length - 2 * shift) + 1n) << BigInt(shift);
  let root = (estimate + square / estimate) >> 1n;
  while (root * root > square) root--;
  return root;
}

export function isqrt(value: Value): Integer {
  const square = asUnsigned(value);
  return typeof square === 'number'
    ? Math.floor(Math.sqrt(square))
    : normalizeInteger(integerRoot(square, bitLength(square)));
}
