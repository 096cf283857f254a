export const MOST_POSITIVE_FIXNUM = 4503599627370495;
export const MOST_NEGATIVE_FIXNUM = -4503599627370496;

/** A number is a fixnum and never `-0`; a bigint is never in fixnum range. */
export type Integer = number | bigint;

/** Any number but an integer. One `instanceof` tells them all from other objects. */
export class BoxedNumber {}

/** In lowest terms, with a denominator above 1. */
export class Ratio extends BoxedNumber {
  declare readonly numerator: Integer;
  declare readonly denominator: Integer;

  constructor(numerator: Integer, denominator: Integer) {
    super();
    this.numerator = numerator;
    this.denominator = denominator;
  }
}

/** The value has already been through `Math.fround`. */
export class SingleFloat extends BoxedNumber {
  declare readonly value: number;
  // Keeps the type checker from confusing the two boxes. It does not exist at run time.
  declare private readonly single: never;

  constructor(value: number) {
    super();
    this.value = value;
  }
}

export class DoubleFloat extends BoxedNumber {
  declare readonly value: number;
  declare private readonly double: never;

  constructor(value: number) {
    super();
    this.value = value;
  }
}

export type Rational = Integer | Ratio;
export type Float = SingleFloat | DoubleFloat;
export type Real = Rational | Float;

/** Both parts are rational (with a non-zero imaginary part) or floats of one format. */
export class Complex extends BoxedNumber {
  declare readonly real: Real;
  declare readonly imaginary: Real;

  constructor(real: Real, imaginary: Real) {
    super();
    this.real = real;
    this.imaginary = imaginary;
  }
}

export type LispNumber = Real | Complex;

export function normalizeInteger(value: bigint): Integer {
  return value >= -4503599627370496n && value <= 4503599627370495n ? Number(value) : value;
}

export function isInteger(value: unknown): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isRational(value: unknown): value is Rational {
  return isInteger(value) || value instanceof Ratio;
}

export function isFloat(value: unknown): value is Float {
  return value instanceof DoubleFloat || value instanceof SingleFloat;
}

export function isReal(value: unknown): value is Real {
  return isRational(value) || isFloat(value);
}

export function isNumber(value: unknown): value is LispNumber {
  return isInteger(value) || value instanceof BoxedNumber;
}
