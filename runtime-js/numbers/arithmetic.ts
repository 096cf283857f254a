import {
  Complex,
  DoubleFloat,
  isFloat,
  isInteger,
  type LispNumber,
  MOST_NEGATIVE_FIXNUM,
  MOST_POSITIVE_FIXNUM,
  Ratio,
  type Rational,
  type Real,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { asNumber } from './checks.ts';
import {
  addComplex,
  combineDoubleComplexes,
  complexMagnitude,
  divideComplex,
  multiplyComplex,
} from './complex.ts';
import { toDouble, toSingle } from './conversion.ts';
import {
  absoluteInteger,
  addIntegers,
  integerOfWhole,
  multiplyIntegers,
  subtractIntegers,
} from './integers.ts';
import { makeRatio, productOfRationals, quotientOfRationals, sumOfRationals } from './ratios.ts';
import { floatResult } from './traps.ts';

// Each operation has an entry for fixnums that is small enough to be inlined, then a function for
// doubles and bignums. All other mixtures meet in `combine`.

type Operator = '+' | '-' | '*' | '/';

function combineRaw(operator: Operator, left: number, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  return operator === '*' ? left * right : left / right;
}

function combineRationals(operator: Operator, left: Rational, right: Rational): Rational {
  if (operator === '+') return sumOfRationals(left, right);
  if (operator === '-') return sumOfRationals(left, right, subtractIntegers);
  return operator === '*' ? productOfRationals(left, right) : quotientOfRationals(left, right);
}

function sumOfComplexes(left: LispNumber, right: LispNumber): LispNumber {
  return addComplex(left, right, add);
}

function differenceOfComplexes(left: LispNumber, right: LispNumber): LispNumber {
  return addComplex(left, right, subtract);
}

/** `onComplexes` is passed in, so that a program that only adds does not link complex division. */
function combine(
  operator: Operator,
  first: Value,
  second: Value,
  onComplexes: typeof sumOfComplexes,
): LispNumber {
  const left = asNumber(first);
  const right = asNumber(second);
  if (left instanceof Complex || right instanceof Complex) {
    return combineDoubleComplexes(operator, left, right) ?? onComplexes(left, right);
  }
  if (!isFloat(left) && !isFloat(right)) return combineRationals(operator, left, right);
  const isDouble = left instanceof DoubleFloat || right instanceof DoubleFloat;
  const raw = isDouble
    ? combineRaw(operator, toDouble(left), toDouble(right))
    : combineRaw(operator, toSingle(left), toSingle(right));
  return floatResult(raw, isDouble, operator, left, right);
}

export function add(left: Real, right: Real): Real;
export function add(left: Value, right: Value): LispNumber;
export function add(left: Value, right: Value): LispNumber {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (sum >= MOST_NEGATIVE_FIXNUM && sum <= MOST_POSITIVE_FIXNUM) return sum;
  }
  return addOthers(left, right);
}

function addOthers(left: Value, right: Value): LispNumber {
  if (left instanceof DoubleFloat && right instanceof DoubleFloat) {
    const sum = left.value + right.value;
    if (Number.isFinite(sum)) return new DoubleFloat(sum);
  }
  return isInteger(left) && isInteger(right)
    ? addIntegers(left, right)
    : combine('+', left, right, sumOfComplexes);
}

export function subtract(left: Real, right: Real): Real;
export function subtract(left: Value, right: Value): LispNumber;
export function subtract(left: Value, right: Value): LispNumber {
  if (typeof left === 'number' && typeof right === 'number') {
    const difference = left - right;
    if (difference >= MOST_NEGATIVE_FIXNUM && difference <= MOST_POSITIVE_FIXNUM) return difference;
  }
  return subtractOthers(left, right);
}

function subtractOthers(left: Value, right: Value): LispNumber {
  if (left instanceof DoubleFloat && right instanceof DoubleFloat) {
    const difference = left.value - right.value;
    if (Number.isFinite(difference)) return new DoubleFloat(difference);
  }
  if (isInteger(left) && isInteger(right)) return subtractIntegers(left, right);
  return combine('-', left, right, differenceOfComplexes);
}

export function multiply(left: Real, right: Real): Real;
export function multiply(left: Value, right: Value): LispNumber;
export function multiply(left: Value, right: Value): LispNumber {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    // Adding zero turns -0 into 0.
    if (product >= MOST_NEGATIVE_FIXNUM && product <= MOST_POSITIVE_FIXNUM) return product + 0;
  }
  return multiplyOthers(left, right);
}

function multiplyOthers(left: Value, right: Value): LispNumber {
  if (left instanceof DoubleFloat && right instanceof DoubleFloat) {
    const product = left.value * right.value;
    if (Number.isFinite(product)) return new DoubleFloat(product);
  }
  if (isInteger(left) && isInteger(right)) return multiplyIntegers(left, right);
  return combine('*', left, right, multiplyComplex);
}

export function divide(left: Real, right: Real): Real;
export function divide(left: Value, right: Value): LispNumber;
export function divide(left: Value, right: Value): LispNumber {
  if (typeof left === 'number' && typeof right === 'number') {
    const quotient = left / right;
    return Number.isInteger(quotient) ? integerOfWhole(quotient) : makeRatio(left, right);
  }
  if (left instanceof DoubleFloat && right instanceof DoubleFloat) {
    const quotient = left.value / right.value;
    if (Number.isFinite(quotient)) return new DoubleFloat(quotient);
  }
  return combine('/', left, right, divideComplex);
}

export function negate(value: Real): Real;
export function negate(value: Value): LispNumber;
export function negate(value: Value): LispNumber {
  if (isInteger(value)) return subtractIntegers(0, value);
  if (value instanceof DoubleFloat) return new DoubleFloat(-value.value);
  if (value instanceof SingleFloat) return new SingleFloat(-value.value);
  if (value instanceof Ratio) {
    return new Ratio(subtractIntegers(0, value.numerator), value.denominator);
  }
  const { real, imaginary } = asNumber(value) as Complex;
  return new Complex(negate(real), negate(imaginary));
}

export function abs(value: Value): Real {
  if (isInteger(value)) return absoluteInteger(value);
  if (value instanceof DoubleFloat) return new DoubleFloat(Math.abs(value.value));
  if (value instanceof SingleFloat) return new SingleFloat(Math.abs(value.value));
  if (value instanceof Ratio) return value.numerator < 0 ? negate(value) : value;
  return complexMagnitude(asNumber(value) as Complex);
}

export function onePlus(value: Value): LispNumber {
  return add(value, 1);
}

export function oneMinus(value: Value): LispNumber {
  return subtract(value, 1);
}
