import { binaryExponent, timesPowerOfTwo } from './conversion.ts';

// The engine's `**` and `Math.hypot` often miss the nearest double, even for powers of ten. These
// carry each rounding error along in a second double.

/** The upper 26 bits of a double, so that products of halves are exact. */
function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding took from the product of two doubles, by Dekker's method. */
function productError(left: number, right: number): number {
  const leftHigh = upperHalf(left);
  const rightHigh = upperHalf(right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  const crossTerms =
    leftHigh * rightHigh - left * right + leftHigh * rightLow + leftLow * rightHigh;
  return crossTerms + leftLow * rightLow;
}

/** Whether rounding errors of this size of number can be represented. */
function isModerate(magnitude: number): boolean {
  return magnitude > 1e-280 && magnitude < 1e280;
}

function compensatedPower(base: number, power: number): number {
  const count = Math.abs(power);
  let result = base;
  let error = 0;
  for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
    error = 2 * result * error + productError(result, result);
    result *= result;
    if ((count >> bit) & 1) {
      error = error * base + productError(result, base);
      result *= base;
    }
  }
  if (power > 0) return result + error;
  const inverse = 1 / result;
  return (
    inverse + inverse * (1 - inverse * result - productError(inverse, result) - inverse * error)
  );
}

/** The base is not negative. */
export function powerOfDouble(base: number, power: number): number {
  // JavaScript, unlike IEEE 754, has no value for one to an infinite power.
  if (base === 1 || power === 0) return 1;
  if (!Number.isInteger(power) || Math.abs(power) > 900 || !isModerate(base)) return base ** power;
  const result = compensatedPower(base, power);
  if (isModerate(result)) return result;
  const scale = binaryExponent(base);
  return timesPowerOfTwo(compensatedPower(timesPowerOfTwo(base, -scale), power), scale * power);
}

export function magnitudeOfParts(real: number, imaginary: number): number {
  const larger = Math.max(Math.abs(real), Math.abs(imaginary));
  const smaller = Math.min(Math.abs(real), Math.abs(imaginary));
  const square = larger * larger + smaller * smaller;
  if (!isModerate(square)) return Math.hypot(real, imaginary);
  const root = Math.sqrt(square);
  const errors =
    productError(larger, larger) + productError(smaller, smaller) - productError(root, root);
  return root + (larger * larger - root * root + smaller * smaller + errors) / (2 * root);
}
