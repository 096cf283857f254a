import { DoubleFloat, type Float } from '../core/index.ts';
import { binaryExponent, nearestFloat, timesPowerOfTwo } from './conversion.ts';

/** Stands for 0.digits times ten to the exponent. */
export interface FloatDigits {
  digits: string;
  exponent: number;
}

/** Generates digits until they lie closer to the magnitude than to either neighbouring float. */
function shortestDigits(magnitude: number, precision: number): FloatDigits {
  const scale = binaryExponent(magnitude) - precision;
  const significand = timesPowerOfTwo(magnitude, -scale);
  let exponent = Math.ceil(Math.log10(magnitude) - 1e-10) | 0;
  // The magnitude is rest/unit times 10^exponent. `above` and `below` reach halfway to its neighbours.
  const power = (base: bigint, count: number) => base ** BigInt(Math.max(count, 0));
  const quarterGap = power(2n, scale) * power(10n, -exponent);
  let unit = 4n * power(2n, -scale) * power(10n, exponent);
  let rest = 4n * BigInt(significand) * quarterGap;
  let above = 2n * quarterGap;
  let below = significand === 2 ** (precision - 1) ? quarterGap : above;
  // Reading rounds a tie to the even significand, so such a float owns its interval's ends.
  const slack = significand % 2 === 0 ? 1n : 0n;
  if (rest + above + slack > unit) {
    unit *= 10n;
    exponent++;
  }
  for (let digits = ''; ; ) {
    above *= 10n;
    below *= 10n;
    const digit = (rest * 10n) / unit;
    rest = rest * 10n - digit * unit;
    const mayStop = rest < below + slack;
    const mayRoundUp = rest + above + slack > unit;
    digits += mayRoundUp && (!mayStop || rest * 2n >= unit) ? digit + 1n : digit;
    if (mayStop || mayRoundUp) return { digits, exponent };
  }
}

/** The fewest digits that identify a finite float's magnitude. Zero gives "0" and exponent 1. */
export function floatDigitsOf(float: Float): FloatDigits {
  const magnitude = Math.abs(float.value);
  const isDouble = float instanceof DoubleFloat;
  // As in SBCL, a denormal is printed as if it had its format's full precision.
  if (magnitude !== 0 && (!isDouble || magnitude < 2 ** -1022)) {
    return shortestDigits(magnitude, isDouble ? 53 : 24);
  }
  const [digits, exponent] = magnitude.toExponential().split('e');
  // The engine breaks a tie in the last digit towards even, not up. Only short fractions can tie.
  const mayTie = digits.length > 16 && magnitude % 1 !== 0 && Number.isInteger(magnitude * 2 ** 26);
  if (mayTie) return shortestDigits(magnitude, 53);
  return { digits: digits.replace('.', ''), exponent: Number(exponent) + 1 };
}

/** The float nearest to an integer's digits times a power of ten. May be zero or infinite. */
export function parseDecimalFloat(
  digits: string,
  exponent: number,
  format: 'single' | 'double',
): number {
  const double = Number(`${digits}e${Math.max(-1e15, Math.min(1e15, exponent))}`);
  if (format === 'double' || double === 0 || !Number.isFinite(double)) return double;
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0
    ? nearestFloat(BigInt(digits), power, false)
    : nearestFloat(BigInt(digits) * power, 1, false);
}
