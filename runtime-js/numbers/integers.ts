import {
  type Integer,
  MOST_NEGATIVE_FIXNUM,
  MOST_POSITIVE_FIXNUM,
  normalizeInteger,
} from '../core/index.ts';

// Arithmetic on values that are known to be integers.

/** Calling `BigInt` on a bigint is not free. */
export function toBigint(integer: Integer): bigint {
  return typeof integer === 'bigint' ? integer : BigInt(integer);
}

/** The integer equal to a finite double with no fraction. */
export function integerOfWhole(whole: number): Integer {
  // Adding zero turns -0 into 0.
  return whole >= MOST_NEGATIVE_FIXNUM && whole <= MOST_POSITIVE_FIXNUM ? whole + 0 : BigInt(whole);
}

export function addIntegers(left: Integer, right: Integer): Integer {
  return typeof left === 'number' && typeof right === 'number'
    ? integerOfWhole(left + right)
    : normalizeInteger(toBigint(left) + toBigint(right));
}

export function subtractIntegers(left: Integer, right: Integer): Integer {
  return typeof left === 'number' && typeof right === 'number'
    ? integerOfWhole(left - right)
    : normalizeInteger(toBigint(left) - toBigint(right));
}

export function multiplyIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    if (product >= MOST_NEGATIVE_FIXNUM && product <= MOST_POSITIVE_FIXNUM) return product + 0;
    return BigInt(left) * BigInt(right);
  }
  return normalizeInteger(toBigint(left) * toBigint(right));
}

/** Truncates. The divisor is not zero. */
export function divideIntegers(dividend: Integer, divisor: Integer): Integer {
  if (divisor === 1) return dividend;
  return typeof dividend === 'number' && typeof divisor === 'number'
    ? integerOfWhole(Math.trunc(dividend / divisor))
    : normalizeInteger(toBigint(dividend) / toBigint(divisor));
}

export function absoluteInteger(integer: Integer): Integer {
  return integer < 0 ? subtractIntegers(0, integer) : integer;
}

const encoding = new DataView(new ArrayBuffer(8));

/** The number of bits in an integer that is not negative. */
export function bitLength(integer: Integer): number {
  if (typeof integer === 'number') {
    return integer > 0xffffffff ? 64 - Math.clz32(integer / 2 ** 32) : 32 - Math.clz32(integer);
  }
  const nearest = Number(integer);
  if (nearest === Infinity) {
    let skipped = 512;
    while (integer >> BigInt(skipped * 2) !== 0n) skipped *= 2;
    return skipped + bitLength(integer >> BigInt(skipped));
  }
  if (nearest === 0) return 0;
  encoding.setFloat64(0, nearest);
  const length = (encoding.getUint16(0) >> 4) - 1022;
  // The conversion may have rounded up to a power of two.
  return encoding.getUint32(4) === 0 && integer >> BigInt(length - 1) === 0n ? length - 1 : length;
}

function gcdOfFixnums(left: number, right: number): Integer {
  let larger = Math.abs(left);
  let smaller = Math.abs(right);
  while (smaller !== 0) {
    const remainder = larger - Math.floor(larger / smaller) * smaller;
    larger = smaller;
    smaller = remainder;
  }
  return integerOfWhole(larger);
}

/**
 * Lehmer's step: runs Euclid's algorithm on the leading bits for as long as they decide the
 * quotients, then applies all those steps to the whole numbers at once.
 */
function reduceByLeadingBits(larger: bigint, smaller: bigint, shift: bigint): [bigint, bigint] {
  let high = Number(larger >> shift);
  let low = Number(smaller >> shift);
  let [highA, highB, lowA, lowB] = [1, 0, 0, 1];
  while (low + lowA !== 0 && low + lowB !== 0) {
    const quotient = Math.floor((high + highA) / (low + lowA));
    if (quotient !== Math.floor((high + highB) / (low + lowB))) break;
    [highA, lowA] = [lowA, highA - quotient * lowA];
    [highB, lowB] = [lowB, highB - quotient * lowB];
    [high, low] = [low, high - quotient * low];
  }
  if (highB === 0) return [smaller, larger % smaller];
  return [
    BigInt(highA) * larger + BigInt(highB) * smaller,
    BigInt(lowA) * larger + BigInt(lowB) * smaller,
  ];
}

export function gcdOfIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') return gcdOfFixnums(left, right);
  if (left === 1 || right === 1) return 1;
  let larger = toBigint(absoluteInteger(left));
  let smaller = toBigint(absoluteInteger(right));
  if (larger < smaller) [larger, smaller] = [smaller, larger];
  let length = 0;
  while (smaller > 4503599627370495n) {
    const leading = length === 0 ? 0 : Number(larger >> BigInt(Math.max(length - 50, 0)));
    length = leading === 0 ? bitLength(larger) : length - 50 + bitLength(leading);
    [larger, smaller] = reduceByLeadingBits(larger, smaller, BigInt(length - 50));
  }
  if (smaller === 0n) return normalizeInteger(larger);
  return gcdOfFixnums(Number(smaller), Number(larger % smaller));
}
