import { Complex, type Value } from '../core/index.ts';
import { magnitudeOfParts } from './extended-precision.ts';
import { signBitOf } from './floats.ts';
import { floatResult } from './traps.ts';

// Elementary functions of a complex number given as two raw doubles. The formulas follow Kahan's
// "Branch Cuts for Complex Elementary Functions", which avoid overflow and cancellation.

export type ComplexParts = readonly [real: number, imaginary: number];

export function complexResult(
  parts: ComplexParts,
  isDouble: boolean,
  operation: string,
  first: Value,
  second?: Value,
): Complex {
  return new Complex(
    floatResult(parts[0], isDouble, operation, first, second),
    floatResult(parts[1], isDouble, operation, first, second),
  );
}

export function complexSqrt(real: number, imaginary: number): ComplexParts {
  if (real === 0 && imaginary === 0) return [0, imaginary];
  const scale = Math.max(Math.abs(real), Math.abs(imaginary)) > 1 ? 0.5 : 2;
  const [scaledReal, scaledImaginary] = [real * scale * scale, imaginary * scale * scale];
  const sum = Math.abs(scaledReal) + magnitudeOfParts(scaledReal, scaledImaginary);
  const larger = Math.sqrt(sum / 2) / scale;
  const smaller = imaginary / larger / 2;
  return real < 0 ? [Math.abs(smaller), signBitOf(imaginary) * larger] : [larger, smaller];
}

export function complexLog(real: number, imaginary: number): ComplexParts {
  const larger = Math.max(Math.abs(real), Math.abs(imaginary));
  const smaller = Math.min(Math.abs(real), Math.abs(imaginary));
  const square = larger * larger + smaller * smaller;
  let logarithm = Math.log(square) / 2;
  if (larger > Math.SQRT1_2 && square < 3) {
    logarithm = Math.log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2;
  } else if (larger > 1e150 || (larger < 1e-150 && larger > 0)) {
    logarithm = Math.log(larger) + Math.log1p((smaller / larger) ** 2) / 2;
  }
  return [logarithm, Math.atan2(imaginary, real)];
}

/** Rounds an intermediate result to the argument's format, which gives SBCL's last digit. */
export type Narrow = (raw: number) => number;

export type ComplexFunction = (real: number, imaginary: number, narrow: Narrow) => ComplexParts;

function narrowRoot(real: number, imaginary: number, narrow: Narrow): number[] {
  return complexSqrt(narrow(real), imaginary).map(narrow);
}

/** The real and imaginary parts of the first's conjugate times the second. */
function conjugateProduct(left: number[], right: number[], narrow: Narrow): number[] {
  return [
    narrow(narrow(left[0] * right[0]) + narrow(left[1] * right[1])),
    narrow(narrow(left[0] * right[1]) - narrow(left[1] * right[0])),
  ];
}

// In 1 - z and 1 + z, the one has an imaginary part of positive zero.

export function complexAsin(real: number, imaginary: number, narrow: Narrow): ComplexParts {
  const below = narrowRoot(1 - real, 0 - imaginary, narrow);
  const above = narrowRoot(1 + real, 0 + imaginary, narrow);
  const [cosine] = conjugateProduct([below[0], -below[1]], above, narrow);
  return [Math.atan(narrow(real / cosine)), Math.asinh(conjugateProduct(below, above, narrow)[1])];
}

export function complexAcos(real: number, imaginary: number, narrow: Narrow): ComplexParts {
  const below = narrowRoot(1 - real, 0 - imaginary, narrow);
  const above = narrowRoot(1 + real, 0 + imaginary, narrow);
  return [
    2 * Math.atan(narrow(below[0] / above[0])),
    Math.asinh(conjugateProduct(above, below, narrow)[1]),
  ];
}

export function complexAcosh(real: number, imaginary: number, narrow: Narrow): ComplexParts {
  const below = narrowRoot(real - 1, imaginary, narrow);
  const above = narrowRoot(real + 1, imaginary, narrow);
  return [
    Math.asinh(conjugateProduct(below, above, narrow)[0]),
    2 * Math.atan(narrow(below[1] / above[0])),
  ];
}

export function complexTanh(real: number, imaginary: number): ComplexParts {
  if (Math.abs(real) > 177) return [signBitOf(real), signBitOf(imaginary) * 0];
  const tangent = Math.tan(imaginary);
  const secantSquared = 1 + tangent * tangent;
  const sine = Math.sinh(real);
  const divisor = 1 + secantSquared * sine * sine;
  return [(secantSquared * Math.sqrt(1 + sine * sine) * sine) / divisor, tangent / divisor];
}

export function complexAtanh(real: number, imaginary: number): ComplexParts {
  const sign = signBitOf(real);
  const distance = Math.abs(real);
  const magnitude = Math.hypot(real, imaginary);
  if (magnitude > 1e150)
    return [real / magnitude / magnitude, (signBitOf(imaginary) * Math.PI) / 2];
  const square = imaginary * imaginary;
  const logarithm =
    distance === 1
      ? Math.log(Math.sqrt(Math.sqrt(4 + square)) / Math.sqrt(Math.abs(imaginary)))
      : Math.log1p((4 * distance) / ((1 - distance) ** 2 + square)) / 4;
  return [
    sign * logarithm,
    Math.atan2(2 * imaginary, (1 - distance) * (1 + distance) - square) / 2,
  ];
}

/** Makes -i f(iz), which turns a hyperbolic function into its circular twin and back. */
function rotated(operation: ComplexFunction): ComplexFunction {
  return (real, imaginary, narrow) => {
    const parts = operation(-imaginary, real, narrow);
    return [parts[1], -parts[0]];
  };
}

export const complexTan = rotated(complexTanh);
export const complexAtan = rotated(complexAtanh);
export const complexAsinh = rotated(complexAsin);
