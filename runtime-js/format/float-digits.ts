import { type Float, SingleFloat } from '../core/index.ts';
import { floatDigitsOf } from '../numbers/index.ts';
import { repeatedText } from './parameters.ts';

/** The number 0.digits * 10^exponent. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** A positive `value / unit`, which stands for anything from `below` under it to `above` over it. */
interface Interval {
  value: bigint;
  unit: bigint;
  below: bigint;
  above: bigint;
}

const floatBits = new DataView(new ArrayBuffer(8));

/** The numbers that round to the float. */
function roundingInterval(float: Float): Interval {
  const isSingle = float instanceof SingleFloat;
  const magnitude = Math.abs(float.value);
  if (isSingle) floatBits.setFloat32(0, magnitude);
  else floatBits.setFloat64(0, magnitude);
  const bits = isSingle ? BigInt(floatBits.getUint32(0)) : floatBits.getBigUint64(0);
  const precision = isSingle ? 23n : 52n;
  const biased = bits >> precision;
  const fraction = bits - (biased << precision);
  const significand = biased ? fraction + (1n << precision) : fraction;
  // In quarters of the last place, because the gap below a power of two is half as wide.
  const power = (biased || 1n) - (isSingle ? 127n : 1023n) - precision - 2n;
  const quarter = power > 0n ? 1n << power : 1n;
  return {
    value: 4n * significand * quarter,
    unit: power > 0n ? 1n : 1n << -power,
    below: fraction === 0n && biased > 1n ? quarter : 2n * quarter,
    above: 2n * quarter,
  };
}

/** Multiplies the interval by a power of ten. */
function shift(interval: Interval, places: number): void {
  const factor = 10n ** BigInt(Math.abs(places));
  if (places < 0) {
    interval.unit *= factor;
  } else {
    interval.value *= factor;
    interval.below *= factor;
    interval.above *= factor;
  }
}

/** The fewest digits that are within half of 10^-places of the float. */
function digitsToPlace(float: Float, places: number): Decimal {
  const interval = roundingInterval(float);
  shift(interval, places);
  // The unit is to be halved, and every other term is to stay a whole number.
  const half = interval.unit;
  if (half < 2n * interval.below) return floatDigitsOf(float);
  interval.value *= 2n;
  interval.unit *= 2n;
  interval.above = 2n * interval.above > half ? 2n * interval.above : half;
  interval.below = half;
  const wholeDigits = `${(interval.value + interval.above) / interval.unit}`.replace(
    /^0/,
    '',
  ).length;
  shift(interval, -wholeDigits);
  let digits = '';
  for (;;) {
    shift(interval, 1);
    const digit = interval.value / interval.unit;
    interval.value %= interval.unit;
    const mayStayDown = interval.value <= interval.below;
    const mayGoUp = interval.value + interval.above >= interval.unit;
    if (mayStayDown || mayGoUp) {
      const goesUp = mayGoUp && (!mayStayDown || 2n * interval.value >= interval.unit);
      return { digits: digits + (goesUp ? digit + 1n : digit), exponent: wholeDigits - places };
    }
    digits += digit;
  }
}

/** Undefined unless `toFixed` must agree with `digitsToPlace`: no tie, and digits to spare. */
function quickFixed(float: Float, places: number): string | undefined {
  const magnitude = Math.abs(float.value);
  const scaled = magnitude * 10 ** places;
  const limit = float instanceof SingleFloat ? 4e6 : 1e12;
  if (places < 1 || places > 20 || scaled > limit || Math.abs((scaled % 1) - 0.5) < 1e-3)
    return undefined;
  return magnitude.toFixed(places).slice(magnitude < 1 && scaled + 0.5 < 10 ** places ? 1 : 0);
}

export interface DecimalLayout {
  /** The columns for the digits and the point. It matters only without `places`. */
  readonly width?: number;
  /** The exact number of digits after the point. */
  readonly places?: number;
  /** The float is multiplied by ten to this power. */
  readonly scale?: number;
  /** For `~E`: the float is first divided by ten to this power. */
  readonly exponent?: number;
  readonly leastPlaces?: number;
}

export function decimalExponent(float: Float): number {
  return float.value === 0 ? 1 : floatDigitsOf(float).exponent;
}

function chooseDigits(float: Float, layout: DecimalLayout): Decimal {
  const { width = 0, places, scale = 0, exponent = 0, leastPlaces = 0 } = layout;
  const rounded = (count: number) => digitsToPlace(float, count - exponent);
  if (places !== undefined) return rounded(places + scale);
  if (width <= 1) return floatDigitsOf(float);
  const wholeDigits = Math.max(decimalExponent(float) - exponent, 0);
  const fitting = rounded(Math.max(1, width - 1 + Math.min(scale, 0)) - wholeDigits);
  const least = rounded(leastPlaces + scale);
  return fitting.digits.length >= least.digits.length ? fitting : least;
}

/** The magnitude with a point, but with no zero that only stands before or after the point. */
export function positionalDigits(float: Float, layout: DecimalLayout): string {
  const { width = 0, places, scale = 0, exponent = 0, leastPlaces = 0 } = layout;
  if (float.value === 0) return `.${'0'.repeat(places ?? 1)}`;
  if (places !== undefined && scale === 0 && exponent === 0) {
    const quick = quickFixed(float, places);
    if (quick !== undefined) return quick;
  }
  const decimal = chooseDigits(float, layout);
  const point = decimal.exponent + scale - exponent;
  const whole = point > 0 ? decimal.digits.slice(0, point).padEnd(point, '0') : '';
  const fraction = repeatedText('0', -point) + decimal.digits.slice(Math.max(point, 0));
  if (places === undefined) {
    const isCut = point < 0 && width > 1 && leastPlaces === 0;
    return isCut
      ? `.${fraction.slice(0, width - 1).replace(/0+$/, '') || 0}`
      : `${whole}.${fraction}`;
  }
  return `${whole}.${(point > 0 ? fraction : fraction.slice(0, places)).padEnd(places, '0')}`;
}
