import {
  DOUBLE_KINDS,
  EMPTY,
  FLOAT_KINDS,
  INTEGER,
  integerRange,
  Kind,
  makeType,
  RATIONAL_KINDS,
  REAL_KINDS,
  SINGLE_KINDS,
  type Type,
  union,
  withKinds,
} from '../types/lattice.ts';

// The result types of numeric operations. An operand's non-numeric kinds signal, so add nothing.

type Range = readonly [low: number, high: number];
type RangeRule = (a: Type, b: Type) => Range;

const MINUS_KINDS = Kind.SINGLE_MINUS | Kind.DOUBLE_MINUS;
const UNBOUNDED: Range = [-Infinity, Infinity];

export function isNonNegative(type: Type): boolean {
  return type.low >= 0 && !(type.kinds & (MINUS_KINDS | Kind.RATIO | Kind.COMPLEX));
}

function contagion(a: Type, b: Type, rule: RangeRule, isPlus: boolean): Type {
  const meets = (x: number, y: number) =>
    (a.kinds & x && b.kinds & y) || (b.kinds & x && a.kinds & y);
  let kinds = 0;
  if (meets(DOUBLE_KINDS, REAL_KINDS)) kinds |= DOUBLE_KINDS;
  if (meets(SINGLE_KINDS, SINGLE_KINDS | RATIONAL_KINDS)) kinds |= SINGLE_KINDS;
  if (meets(Kind.RATIO, RATIONAL_KINDS)) kinds |= RATIONAL_KINDS;
  if (meets(Kind.COMPLEX, REAL_KINDS | Kind.COMPLEX)) kinds |= Kind.COMPLEX;
  if (meets(Kind.COMPLEX, RATIONAL_KINDS | Kind.COMPLEX)) kinds |= RATIONAL_KINDS;
  const others = makeType(isPlus ? kinds & ~MINUS_KINDS : kinds);
  return a.kinds & b.kinds & Kind.INTEGER ? union(others, integerRange(...rule(a, b))) : others;
}

function realPart(type: Type): Type {
  return withKinds(type, type.kinds & REAL_KINDS);
}

function corners(a: Range, b: Range, combine: (x: number, y: number) => number): Range {
  // Zero times an unbounded end is zero.
  const results = a.flatMap((x) => b.map((y) => combine(x, y) || 0));
  return [Math.min(...results), Math.max(...results)];
}

const rangeOf = (type: Type): Range => [type.low, type.high];
const magnitude = (type: Type) => Math.max(-type.low, type.high);
const bothNonNegative = (a: Type, b: Type) => isNonNegative(a) && isNonNegative(b);

export function sumType(a: Type, b: Type): Type {
  return contagion(a, b, (x, y) => [x.low + y.low, x.high + y.high], bothNonNegative(a, b));
}

export function differenceType(a: Type, b: Type): Type {
  return contagion(a, b, (x, y) => [x.low - y.high, x.high - y.low], false);
}

export function productType(a: Type, b: Type, isSquare = false): Type {
  const rule: RangeRule = (x, y) => {
    const [low, high] = corners(rangeOf(x), rangeOf(y), (m, n) => m * n);
    return [isSquare ? Math.max(low, 0) : low, high];
  };
  return contagion(a, b, rule, isSquare || bothNonNegative(a, b));
}

export function ratioType(a: Type, b: Type): Type {
  const type = contagion(a, b, (x) => [-magnitude(x), magnitude(x)], bothNonNegative(a, b));
  return type.kinds & Kind.INTEGER ? withKinds(type, type.kinds | Kind.RATIO) : type;
}

export function absoluteType(a: Type): Type {
  let kinds = a.kinds & (RATIONAL_KINDS | Kind.SINGLE_PLUS | Kind.DOUBLE_PLUS);
  if (a.kinds & Kind.SINGLE_MINUS) kinds |= Kind.SINGLE_PLUS;
  if (a.kinds & Kind.DOUBLE_MINUS) kinds |= Kind.DOUBLE_PLUS;
  if (a.kinds & Kind.COMPLEX) return makeType(REAL_KINDS & ~MINUS_KINDS, 0);
  return makeType(kinds, Math.max(a.low, -a.high, 0), magnitude(a));
}

export function extremeType(a: Type, b: Type, pick: (x: number, y: number) => number): Type {
  const [x, y] = [realPart(a), realPart(b)];
  if (x.kinds !== Kind.INTEGER || y.kinds !== Kind.INTEGER) return union(x, y);
  return integerRange(pick(x.low, y.low), pick(x.high, y.high));
}

export function quotientType(a: Type, b: Type): Type {
  if (realPart(a).kinds !== Kind.INTEGER || realPart(b).kinds !== Kind.INTEGER) return INTEGER;
  if (b.low < 0) return integerRange(-magnitude(a), magnitude(a));
  const least = Math.max(b.low, 1);
  const high = a.high > 0 ? Math.ceil(a.high / least) : 0;
  return integerRange(a.low < 0 ? Math.floor(a.low / least) : 0, high);
}

/** `sign` says whose sign the remainder takes. */
export function remainderType(a: Type, b: Type, sign: 'divisor' | 'dividend' | 'either'): Type {
  const rule: RangeRule = (x, y) => {
    const limit = Math.max(magnitude(y) - 1, 0);
    if (sign === 'either') return [-limit, limit];
    if (sign === 'dividend')
      return [Math.max(-limit, Math.min(x.low, 0)), Math.min(limit, Math.max(x.high, 0))];
    if (y.low < 0) return [-limit, limit];
    return [0, x.low >= 0 ? Math.min(limit, x.high) : limit];
  };
  const [x, y] = [realPart(a), realPart(b)];
  if (y.kinds !== Kind.INTEGER) return contagion(x, y, () => UNBOUNDED, false);
  // What is left of a ratio after taking away integers is still a ratio.
  const withoutRatios = contagion(withKinds(x, x.kinds & ~Kind.RATIO), y, rule, false);
  return withKinds(withoutRatios, withoutRatios.kinds | (x.kinds & Kind.RATIO));
}

/** The least power of two that is above every value and at least the magnitude of each. */
function bitLimit(a: Type, b: Type): number {
  const needed = Math.max(a.high + 1, b.high + 1, -a.low, -b.low);
  let limit = 1;
  while (limit < needed && limit < 2 ** 60) limit *= 2;
  return limit;
}

function haveIntegers(a: Type, b: Type): boolean {
  return (a.kinds & b.kinds & Kind.INTEGER) !== 0;
}

export function bitOrType(a: Type, b: Type): Type {
  if (!haveIntegers(a, b)) return EMPTY;
  const limit = bitLimit(a, b);
  return integerRange(a.low >= 0 && b.low >= 0 ? 0 : -limit, limit - 1);
}

export function bitAndType(a: Type, b: Type): Type {
  if (!haveIntegers(a, b) || (a.low < 0 && b.low < 0)) return bitOrType(a, b);
  return integerRange(0, Math.min(a.low >= 0 ? a.high : Infinity, b.low >= 0 ? b.high : Infinity));
}

export function shiftType(a: Type, count: Type): Type {
  if (!haveIntegers(a, count)) return EMPTY;
  // Further right than this, every bounded value is already 0 or -1.
  const counts: Range = [Math.max(count.low, -64), Math.max(count.high, -64)];
  const [low, high] = corners(rangeOf(a), counts, (x, by) => Math.floor(x * 2 ** by));
  // A bound at the limit of exactness stands for any larger magnitude too.
  const isRounded = Math.abs(a.low) >= 2 ** 53 - 1 || Math.abs(a.high) >= 2 ** 53 - 1;
  return isRounded ? integerRange(a.low >= 0 ? 0 : -Infinity, Infinity) : integerRange(low, high);
}

/** The result of a function such as `sin` that is real on all reals. */
export function irrationalType(a: Type): Type | undefined {
  if (a.kinds & Kind.COMPLEX) return undefined;
  const singles = a.kinds & (SINGLE_KINDS | RATIONAL_KINDS) ? SINGLE_KINDS : 0;
  return makeType(singles | (a.kinds & DOUBLE_KINDS ? DOUBLE_KINDS : 0));
}

export function squareRootType(a: Type): Type | undefined {
  const floats = irrationalType(a);
  if (floats === undefined) return undefined;
  return makeType((floats.kinds & ~MINUS_KINDS) | (isNonNegative(a) ? 0 : Kind.COMPLEX));
}

export function floatType(a: Type, format: number): Type {
  return makeType(isNonNegative(a) ? format & ~MINUS_KINDS : format & FLOAT_KINDS);
}
