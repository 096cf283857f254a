import { typeError } from '../conditions/index.ts';
import {
  DoubleFloat,
  type ElementKind,
  elementKind,
  isArray,
  isFloat,
  isStringKind,
  LispArray,
  mv,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { add, floatTrap, mod, multiply, subtract, toDouble, toSingle } from '../numbers/index.ts';

// The slow paths of operations that the compiler writes out in place.

/** `round` is the function, such as `floor`, that gave the quotient. */
export function remainderAfter(
  dividend: Value,
  divisor: Value,
  quotient: Value,
  round: (dividend: Value, divisor: Value) => Value,
): Value {
  if (!isFloat(dividend) && !isFloat(divisor))
    return subtract(dividend, multiply(quotient, divisor));
  round(dividend, divisor);
  return mv.extra[1];
}

export function convertToDouble(real: Value): DoubleFloat {
  return new DoubleFloat(toDouble(real));
}

export function convertToSingle(real: Value): SingleFloat {
  return new SingleFloat(toSingle(real));
}

export function doubleDivisionFault(dividend: number, divisor: number): number {
  return floatTrap(dividend / divisor, '/', new DoubleFloat(dividend), new DoubleFloat(divisor));
}

export function singleDivisionFault(dividend: number, divisor: number): number {
  const quotient = Math.fround(dividend / divisor);
  return floatTrap(quotient, '/', new SingleFloat(dividend), new SingleFloat(divisor));
}

/** A number that is congruent to an integer modulo 2^32. */
export function low32Bits(integer: Value): number {
  if (typeof integer === 'number') return integer;
  return typeof integer === 'bigint'
    ? Number(BigInt.asIntN(32, integer))
    : typeError(integer, 'integer');
}

export function low32BitsOfProduct(a: Value, b: Value): number {
  return typeof a === 'number' && typeof b === 'number'
    ? Math.imul(a, b)
    : low32Bits(multiply(a, b));
}

export function checkedBigint(integer: Value): bigint {
  if (typeof integer === 'bigint') return integer;
  return typeof integer === 'number' ? BigInt(integer) : typeError(integer, 'integer');
}

const isWord = (value: Value): value is number =>
  typeof value === 'number' && value >= 0 && value < 2 ** 34;

/** `(mod (+ (* a b) c) modulus)`. Taking `b` in two parts keeps words clear of bignums. */
export function modOfProduct(a: Value, b: Value, c: Value | undefined, modulus: Value): Value {
  const addend = c === undefined ? 0 : c;
  if (isWord(a) && isWord(b) && isWord(addend) && isWord(modulus) && modulus > 0) {
    const high = Math.floor(b / 2 ** 17);
    return (((a * high) % modulus) * 2 ** 17 + a * (b - high * 2 ** 17) + addend) % modulus;
  }
  const product = multiply(a, b);
  return mod(c === undefined ? product : add(product, c), modulus);
}

/** Null stands for anything, in the element kind, the dimensions, or one dimension. */
export function isArrayOfShape(
  value: Value,
  element: ElementKind | 'string' | null,
  dimensions: readonly (number | null)[] | null,
  mustBeSimple: boolean,
): boolean {
  if (!isArray(value)) return false;
  if (mustBeSimple && value instanceof LispArray && !value.isSimple) return false;
  const kind = elementKind(value);
  if (element !== null && element !== kind && !(element === 'string' && isStringKind(kind)))
    return false;
  if (dimensions === null) return true;
  if (!(value instanceof LispArray)) {
    return dimensions.length === 1 && (dimensions[0] ?? value.length) === value.length;
  }
  const sizes = value.dimensions;
  return (
    sizes.length === dimensions.length &&
    sizes.every((size, axis) => size === (dimensions[axis] ?? size))
  );
}
