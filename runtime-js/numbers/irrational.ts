import {
  Complex,
  DoubleFloat,
  type Float,
  isFloat,
  isInteger,
  isRational,
  type LispNumber,
  type Optional,
  Ratio,
  type Rational,
  type Value,
} from '../core/index.ts';
import { abs, divide, multiply, negate, subtract } from './arithmetic.ts';
import { ash } from './bits.ts';
import { asNumber } from './checks.ts';
import { minusp, plusp, zerop } from './comparison.ts';
import { hasDoubleParts, imaginaryOrZero, makeComplex, realpart } from './complex.ts';
import {
  type ComplexFunction,
  complexAcos,
  complexAcosh,
  complexAsin,
  complexAsinh,
  complexAtan,
  complexAtanh,
  complexLog,
  complexResult,
  complexSqrt,
  complexTan,
  complexTanh,
} from './complex-functions.ts';
import { boxDouble, boxFloat, boxSingle, toDouble } from './conversion.ts';
import { signBitOf } from './floats.ts';
import { bitLength } from './integers.ts';
import { floatResult } from './traps.ts';

// Everything is computed in double precision, and rounded to single unless an argument is a double.

type RealFunction = (raw: number) => number;

function applyToReal(name: string, operation: RealFunction, value: Value): Float {
  const raw = operation(toDouble(asNumber(value)));
  return floatResult(raw, value instanceof DoubleFloat, name, value);
}

/** A real argument gives a real result from `least` to `most`, and a complex one elsewhere. */
function applyToNumber(
  name: string,
  ofReal: RealFunction,
  ofComplex: ComplexFunction,
  value: Value,
  least = Number.NEGATIVE_INFINITY,
  most = Number.POSITIVE_INFINITY,
): LispNumber {
  const real = toDouble(realpart(value));
  if (!(value instanceof Complex || real < least || real > most)) {
    return floatResult(ofReal(real), value instanceof DoubleFloat, name, value);
  }
  const isDouble = hasDoubleParts(value);
  const parts = ofComplex(real, toDouble(imaginaryOrZero(value)), isDouble ? Number : Math.fround);
  return complexResult(parts, isDouble, name, value);
}

export function sqrt(value: Value): LispNumber {
  if (value instanceof DoubleFloat && value.value >= 0) {
    return new DoubleFloat(Math.sqrt(value.value));
  }
  return applyToNumber('sqrt', Math.sqrt, complexSqrt, value, 0);
}

export function exp(value: Value): LispNumber {
  return value instanceof Complex
    ? multiply(exp(value.real), cis(value.imaginary))
    : applyToReal('exp', Math.exp, value);
}

export function cis(angle: Value): LispNumber {
  toDouble(angle);
  return makeComplex(cos(angle), sin(angle));
}

/** Works beyond the range of doubles. The argument is not negative. */
function logOfRational(value: Rational): number {
  if (value instanceof Ratio) {
    const { numerator: top, denominator: bottom } = value;
    const lengths = Math.abs(bitLength(top) - bitLength(bottom));
    if (lengths > 1000) return logOfRational(top) - logOfRational(bottom);
    return lengths > 1 ? Math.log(toDouble(value)) : Math.log1p(toDouble(subtract(value, 1)));
  }
  const excess = Math.max(bitLength(value) - 1000, 0);
  return Math.log(Number(ash(value, -excess))) + excess * Math.LN2;
}

function naturalLog(value: Value): LispNumber {
  if (!isRational(value)) return applyToNumber('log', Math.log, complexLog, value, 0);
  if (minusp(value)) return makeComplex(naturalLog(negate(value)), boxSingle(Math.PI));
  return floatResult(logOfRational(value), false, 'log', value);
}

/** Undefined unless the logarithm is real and can be had in double precision. */
function binaryLog(value: Value): number | undefined {
  if (isInteger(value) && value > 0) return logOfRational(value) / Math.LN2;
  return value instanceof DoubleFloat && plusp(value)
    ? Math.log(value.value) / Math.LN2
    : undefined;
}

export function log(value: Value, base?: Optional): LispNumber {
  if (base === undefined) return naturalLog(value);
  const isDouble = hasDoubleParts(value) || hasDoubleParts(base);
  if (zerop(base)) return boxFloat(0, isDouble);
  if (isInteger(value) || isInteger(base)) {
    const [top, bottom] = [binaryLog(value), binaryLog(base)];
    if (top !== undefined && bottom) return boxFloat(top / bottom, isDouble);
    const widen = (number: Value) =>
      isDouble && isInteger(number) ? boxDouble(toDouble(number)) : number;
    return divide(naturalLog(widen(value)), naturalLog(widen(base)));
  }
  return divide(naturalLog(value), naturalLog(base));
}

export function sin(value: Value): LispNumber {
  if (!(value instanceof Complex)) return applyToReal('sin', Math.sin, value);
  const { real, imaginary } = value;
  return makeComplex(multiply(sin(real), cosh(imaginary)), multiply(cos(real), sinh(imaginary)));
}

export function cos(value: Value): LispNumber {
  if (!(value instanceof Complex)) return applyToReal('cos', Math.cos, value);
  const { real, imaginary } = value;
  return makeComplex(
    multiply(cos(real), cosh(imaginary)),
    negate(multiply(sin(real), sinh(imaginary))),
  );
}

export function sinh(value: Value): LispNumber {
  if (!(value instanceof Complex)) return applyToReal('sinh', Math.sinh, value);
  const { real, imaginary } = value;
  return makeComplex(multiply(sinh(real), cos(imaginary)), multiply(cosh(real), sin(imaginary)));
}

export function cosh(value: Value): LispNumber {
  if (!(value instanceof Complex)) return applyToReal('cosh', Math.cosh, value);
  const { real, imaginary } = value;
  return makeComplex(multiply(cosh(real), cos(imaginary)), multiply(sinh(real), sin(imaginary)));
}

export function tan(value: Value): LispNumber {
  return applyToNumber('tan', Math.tan, complexTan, value);
}

export function tanh(value: Value): LispNumber {
  return applyToNumber('tanh', Math.tanh, complexTanh, value);
}

export function asin(value: Value): LispNumber {
  return applyToNumber('asin', Math.asin, complexAsin, value, -1, 1);
}

export function acos(value: Value): LispNumber {
  return applyToNumber('acos', Math.acos, complexAcos, value, -1, 1);
}

export function atan(value: Value, adjacent?: Optional): LispNumber {
  if (adjacent === undefined) return applyToNumber('atan', Math.atan, complexAtan, value);
  const angle = Math.atan2(toDouble(value), toDouble(adjacent));
  return boxFloat(angle, value instanceof DoubleFloat || adjacent instanceof DoubleFloat);
}

export function asinh(value: Value): LispNumber {
  return applyToNumber('asinh', Math.asinh, complexAsinh, value);
}

export function acosh(value: Value): LispNumber {
  return applyToNumber('acosh', Math.acosh, complexAcosh, value, 1);
}

export function atanh(value: Value): LispNumber {
  return applyToNumber('atanh', Math.atanh, complexAtanh, value, -1, 1);
}

export function phase(value: Value): LispNumber {
  if (value instanceof Complex) return atan(value.imaginary, value.real);
  const isNegative = isFloat(value) ? signBitOf(value.value) < 0 : minusp(asNumber(value));
  return boxFloat(isNegative ? Math.PI : 0, value instanceof DoubleFloat);
}

export function signum(value: Value): LispNumber {
  if (zerop(value)) return value as LispNumber;
  if (isRational(value)) return minusp(value) ? -1 : 1;
  if (isFloat(value)) return boxFloat(Math.sign(value.value), value instanceof DoubleFloat);
  return divide(value, abs(value));
}
