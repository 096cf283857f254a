import {
  Complex,
  DoubleFloat,
  type Float,
  isFloat,
  type LispNumber,
  type Optional,
  type Real,
  type Value,
} from '../core/index.ts';
import { abs, add, divide, multiply, negate, subtract } from './arithmetic.ts';
import { asNumber, asReal } from './checks.ts';
import { greaterThan } from './comparison.ts';
import { boxFloat, toDouble, toFormat } from './conversion.ts';
import { magnitudeOfParts } from './extended-precision.ts';
import { floatResult } from './traps.ts';

export function makeComplex(realPart: Value, imaginaryPart: Optional = 0): LispNumber {
  const real = asReal(realPart);
  const imaginary = asReal(imaginaryPart);
  if (!isFloat(real) && !isFloat(imaginary)) {
    return imaginary === 0 ? real : new Complex(real, imaginary);
  }
  const isDouble = real instanceof DoubleFloat || imaginary instanceof DoubleFloat;
  const convert = (part: Real) =>
    isFloat(part) && part instanceof DoubleFloat === isDouble
      ? part
      : boxFloat(toFormat(part, isDouble), isDouble);
  return new Complex(convert(real), convert(imaginary));
}

export function realpart(value: Value): Real {
  const number = asNumber(value);
  return number instanceof Complex ? number.real : number;
}

export function imagpart(value: Value): Real {
  const number = asNumber(value);
  return number instanceof Complex ? number.imaginary : multiply(0, number);
}

export function conjugate(value: Value): LispNumber {
  const number = asNumber(value);
  return number instanceof Complex ? new Complex(number.real, negate(number.imaginary)) : number;
}

/** Unlike `imagpart`, gives an exact zero for every real. */
export function imaginaryOrZero(number: Value): Real {
  return number instanceof Complex ? number.imaginary : 0;
}

/** Whether an irrational function of this number is computed in double precision. */
export function hasDoubleParts(number: Value): boolean {
  return realpart(number) instanceof DoubleFloat;
}

export function complexMagnitude(number: Complex): Float {
  const magnitude = magnitudeOfParts(toDouble(number.real), toDouble(number.imaginary));
  return floatResult(magnitude, hasDoubleParts(number), 'abs', number);
}

export function addComplex(
  left: LispNumber,
  right: LispNumber,
  operation: (left: Real, right: Real) => Value,
): LispNumber {
  return makeComplex(
    operation(realpart(left), realpart(right)),
    operation(imaginaryOrZero(left), imaginaryOrZero(right)),
  );
}

export function multiplyComplex(left: LispNumber, right: LispNumber): LispNumber {
  if (!(left instanceof Complex)) return multiplyComplex(right, left);
  const { real, imaginary } = left;
  if (!(right instanceof Complex)) {
    return makeComplex(multiply(real, right), multiply(imaginary, right));
  }
  return makeComplex(
    subtract(multiply(real, right.real), multiply(imaginary, right.imaginary)),
    add(multiply(real, right.imaginary), multiply(imaginary, right.real)),
  );
}

/** Smith's method, which scales by the divisor's larger part to avoid needless overflow. */
export function divideComplex(left: LispNumber, right: LispNumber): LispNumber {
  const real = realpart(left);
  const imaginary = imaginaryOrZero(left);
  if (!(right instanceof Complex))
    return makeComplex(divide(real, right), divide(imaginary, right));
  const isRealLarger = greaterThan(abs(right.real), abs(right.imaginary));
  const larger = isRealLarger ? right.real : right.imaginary;
  const smaller = isRealLarger ? right.imaginary : right.real;
  const ratio = divide(smaller, larger);
  const scale = multiply(larger, add(1, multiply(ratio, ratio)));
  const scaledReal = multiply(real, ratio);
  if (!(left instanceof Complex)) {
    const [realTop, imaginaryTop] = isRealLarger ? [real, scaledReal] : [scaledReal, real];
    return makeComplex(divide(realTop, scale), divide(negate(imaginaryTop), scale));
  }
  const scaledImaginary = multiply(imaginary, ratio);
  return makeComplex(
    divide(isRealLarger ? add(real, scaledImaginary) : add(scaledReal, imaginary), scale),
    divide(isRealLarger ? subtract(imaginary, scaledReal) : subtract(scaledImaginary, real), scale),
  );
}

/** The common case, with no boxes in between. Undefined for any other, and for one that traps. */
export function combineDoubleComplexes(
  operator: string,
  left: LispNumber,
  right: LispNumber,
): Complex | undefined {
  if (operator === '/' || !(left instanceof Complex && right instanceof Complex)) return undefined;
  if (!(left.real instanceof DoubleFloat && right.real instanceof DoubleFloat)) return undefined;
  const a = left.real.value;
  const b = (left.imaginary as DoubleFloat).value;
  const c = operator === '-' ? -right.real.value : right.real.value;
  const given = (right.imaginary as DoubleFloat).value;
  const d = operator === '-' ? -given : given;
  const real = operator === '*' ? a * c - b * d : a + c;
  const imaginary = operator === '*' ? a * d + b * c : b + d;
  return Number.isFinite(real + imaginary)
    ? new Complex(new DoubleFloat(real), new DoubleFloat(imaginary))
    : undefined;
}
