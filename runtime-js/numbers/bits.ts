import { raise, typeError } from '../conditions/index.ts';
import {
  Cons,
  type Integer,
  MOST_NEGATIVE_FIXNUM,
  MOST_POSITIVE_FIXNUM,
  normalizeInteger,
  type Value,
} from '../core/index.ts';
import { asInteger, asUnsigned } from './checks.ts';
import { oddp } from './comparison.ts';
import { bitLength, subtractIntegers, toBigint } from './integers.ts';

// JavaScript's operators see the low 32 bits, so a wider fixnum is handled as two halves.

const WORD = 4294967296;
/** The engine's limit on the size of a bigint. */
const MOST_BITS = 2 ** 30;
/** Looked up, because `**` is slow. */
const POWERS_OF_TWO = Array.from({ length: 54 }, (_, exponent) => 2 ** exponent);

function highHalf(fixnum: number): number {
  return Math.floor(fixnum / WORD);
}

function bigintOperand(value: Value): bigint {
  return toBigint(asInteger(value));
}

export function bitAnd(left: Value, right: Value): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    if ((left | 0) === left && (right | 0) === right) return left & right;
    return (highHalf(left) & highHalf(right)) * WORD + ((left & right) >>> 0);
  }
  return normalizeInteger(bigintOperand(left) & bigintOperand(right));
}

export function bitOr(left: Value, right: Value): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    if ((left | 0) === left && (right | 0) === right) return left | right;
    return (highHalf(left) | highHalf(right)) * WORD + ((left | right) >>> 0);
  }
  return normalizeInteger(bigintOperand(left) | bigintOperand(right));
}

export function bitXor(left: Value, right: Value): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    if ((left | 0) === left && (right | 0) === right) return left ^ right;
    return (highHalf(left) ^ highHalf(right)) * WORD + ((left ^ right) >>> 0);
  }
  return normalizeInteger(bigintOperand(left) ^ bigintOperand(right));
}

export function lognot(value: Value): Integer {
  return typeof value === 'number' ? -1 - value : ~bigintOperand(value);
}

export function ash(value: Value, count: Value): Integer {
  if (typeof value === 'number' && typeof count === 'number' && count < 54) {
    if (count < 0) return Math.floor(value / POWERS_OF_TWO[Math.min(-count, 53)]);
    const shifted = value * POWERS_OF_TWO[count];
    if (shifted >= MOST_NEGATIVE_FIXNUM && shifted <= MOST_POSITIVE_FIXNUM) return shifted;
  }
  return shiftBigint(bigintOperand(value), asInteger(count));
}

export function checkIntegerSize(bits: Integer): void {
  if (bits >= MOST_BITS)
    raise('storage-condition', {}, 'An integer of ~d bits is too large.', bits);
}

function shiftBigint(value: bigint, count: Integer): Integer {
  if (value !== 0n) checkIntegerSize(count);
  return normalizeInteger(value << toBigint(count));
}

export function lognand(left: Value, right: Value): Integer {
  return lognot(bitAnd(left, right));
}

export function lognor(left: Value, right: Value): Integer {
  return lognot(bitOr(left, right));
}

export function logandc1(left: Value, right: Value): Integer {
  return bitAnd(lognot(left), right);
}

export function logandc2(left: Value, right: Value): Integer {
  return bitAnd(left, lognot(right));
}

export function logorc1(left: Value, right: Value): Integer {
  return bitOr(lognot(left), right);
}

export function logorc2(left: Value, right: Value): Integer {
  return bitOr(left, lognot(right));
}

export function bitEquivalence(left: Value, right: Value): Integer {
  return lognot(bitXor(left, right));
}

/** Indexed by the values of the `boole-` constants. */
const BOOLE_OPERATIONS: ((left: Integer, right: Integer) => Integer)[] = [
  () => 0,
  () => -1,
  (left) => left,
  (_, right) => right,
  lognot,
  (_, right) => lognot(right),
  bitAnd,
  bitOr,
  bitXor,
  bitEquivalence,
  lognand,
  lognor,
  logandc1,
  logandc2,
  logorc1,
  logorc2,
];

export function boole(code: Value, left: Value, right: Value): Integer {
  const operation = typeof code === 'number' ? BOOLE_OPERATIONS[code] : undefined;
  return (operation ?? typeError(code, '(mod 16)'))(asInteger(left), asInteger(right));
}

export function logtest(left: Value, right: Value): boolean {
  return bitAnd(left, right) !== 0;
}

export function logbitp(index: Value, value: Value): boolean {
  return oddp(ash(value, subtractIntegers(0, asUnsigned(index))));
}

/** The bits that differ from the sign. */
function significantBits(value: Value): Integer {
  const integer = asInteger(value);
  return integer < 0 ? lognot(integer) : integer;
}

export function integerLength(value: Value): number {
  return bitLength(significantBits(value));
}

function countWordBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function logcount(value: Value): number {
  const bits = significantBits(value);
  if (typeof bits === 'number') return countWordBits(bits | 0) + countWordBits(highHalf(bits));
  const digits = bits.toString(16);
  let count = 0;
  for (let start = 0; start < digits.length; start += 8) {
    count += countWordBits(Number.parseInt(digits.slice(start, start + 8), 16) | 0);
  }
  return count;
}

/** A byte specifier is `(size . position)`. */
export function byte(size: Value, position: Value): Cons {
  return new Cons(asUnsigned(size), asUnsigned(position));
}

function asByteSpecifier(value: Value): Cons {
  return value instanceof Cons ? value : typeError(value, 'cons');
}

export function byteSize(specifier: Value): Integer {
  return asUnsigned(asByteSpecifier(specifier).car);
}

export function bytePosition(specifier: Value): Integer {
  return asUnsigned(asByteSpecifier(specifier).cdr);
}

function lowMask(size: Integer): Integer {
  return lognot(ash(-1, size));
}

function fieldMask(specifier: Value): Integer {
  return ash(lowMask(byteSize(specifier)), bytePosition(specifier));
}

export function ldb(specifier: Value, value: Value): Integer {
  const size = byteSize(specifier);
  const shifted = ash(value, subtractIntegers(0, bytePosition(specifier)));
  return size >= MOST_BITS && shifted >= 0 ? shifted : bitAnd(shifted, lowMask(size));
}

export function ldbTest(specifier: Value, value: Value): boolean {
  return ldb(specifier, value) !== 0;
}

export function maskField(specifier: Value, value: Value): Integer {
  return ash(ldb(specifier, value), bytePosition(specifier));
}

export function depositField(field: Value, specifier: Value, value: Value): Integer {
  return bitXor(value, bitAnd(bitXor(value, field), fieldMask(specifier)));
}

export function dpb(field: Value, specifier: Value, value: Value): Integer {
  return depositField(ash(field, bytePosition(specifier)), specifier, value);
}
