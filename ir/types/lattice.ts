import {
  type ElementKind,
  isStringKind,
  MOST_NEGATIVE_FIXNUM,
  MOST_POSITIVE_FIXNUM,
  type StructureLayout,
} from '../../runtime-js/core/index.ts';

/** Disjoint kinds of value. A float is `MINUS` only if it compares below zero. */
export const Kind = {
  NULL: 1 << 0,
  TRUE: 1 << 1,
  OTHER_SYMBOL: 1 << 2,
  CONS: 1 << 3,
  INTEGER: 1 << 4,
  RATIO: 1 << 5,
  SINGLE_PLUS: 1 << 6,
  SINGLE_MINUS: 1 << 7,
  DOUBLE_PLUS: 1 << 8,
  DOUBLE_MINUS: 1 << 9,
  COMPLEX: 1 << 10,
  CHARACTER: 1 << 11,
  FUNCTION: 1 << 12,
  ARRAY: 1 << 13,
  STRUCTURE: 1 << 14,
  OTHER: 1 << 15,
  /** `undefined`: an argument that was not supplied. */
  MISSING: 1 << 16,
} as const;

export const SINGLE_KINDS = Kind.SINGLE_PLUS | Kind.SINGLE_MINUS;
export const DOUBLE_KINDS = Kind.DOUBLE_PLUS | Kind.DOUBLE_MINUS;
export const FLOAT_KINDS = SINGLE_KINDS | DOUBLE_KINDS;
export const RATIONAL_KINDS = Kind.INTEGER | Kind.RATIO;
export const REAL_KINDS = RATIONAL_KINDS | FLOAT_KINDS;
export const NUMBER_KINDS = REAL_KINDS | Kind.COMPLEX;
export const BOXED_KINDS = NUMBER_KINDS & ~Kind.INTEGER;
export const SYMBOL_KINDS = Kind.NULL | Kind.TRUE | Kind.OTHER_SYMBOL;
export const ALL_KINDS = Kind.MISSING - 1;

export interface ArrayShape {
  /** `string` is either character kind. */
  readonly element: ElementKind | 'string' | undefined;
  readonly dimensions: readonly (number | undefined)[] | undefined;
  readonly isSimple: boolean;
  /** If known, all the places where the array may have been made. */
  readonly origins?: readonly object[];
}

/** Beyond this many, a type says nothing of where its arrays were made. */
const MOST_ORIGINS = 12;

/** An upper bound on a set of values. Each detail narrows one kind and says nothing of others. */
export interface Type {
  readonly kinds: number;
  /** Bounds of the integers. Beyond 2^53 they are rounded outwards. */
  readonly low: number;
  readonly high: number;
  readonly array: ArrayShape | undefined;
  readonly structure: StructureLayout | undefined;
}

const EXACT_LIMIT = 2 ** 53 - 1;

export function makeType(
  kinds: number,
  low = -Infinity,
  high = Infinity,
  array?: ArrayShape,
  structure?: StructureLayout,
): Type {
  const hasIntegers = (kinds & Kind.INTEGER) !== 0 && low <= high;
  const safeLow = low < -EXACT_LIMIT ? -Infinity : Math.min(low, EXACT_LIMIT);
  const safeHigh = high > EXACT_LIMIT ? Infinity : Math.max(high, -EXACT_LIMIT);
  return {
    kinds: hasIntegers ? kinds : kinds & ~Kind.INTEGER,
    // Adding zero turns -0 into 0. An empty range is the identity of `union`.
    low: hasIntegers ? safeLow + 0 : Infinity,
    high: hasIntegers ? safeHigh + 0 : -Infinity,
    array: kinds & Kind.ARRAY ? array : undefined,
    structure: kinds & Kind.STRUCTURE ? structure : undefined,
  };
}

export function integerRange(low: number, high: number): Type {
  return makeType(Kind.INTEGER, low, high);
}

export function arrayType(shape: ArrayShape): Type {
  return makeType(Kind.ARRAY, 0, 0, shape);
}

export function simpleVectorType(element: ArrayShape['element']): Type {
  return arrayType({ element, dimensions: [undefined], isSimple: true });
}

export function structureType(layout: StructureLayout): Type {
  return makeType(Kind.STRUCTURE, 0, 0, undefined, layout);
}

export const EMPTY = makeType(0);
export const ANY = makeType(ALL_KINDS);
export const ANY_OR_MISSING = makeType(ALL_KINDS | Kind.MISSING);
export const MISSING = makeType(Kind.MISSING);
export const NULL = makeType(Kind.NULL);
export const TRUE = makeType(Kind.TRUE);
export const BOOLEAN = makeType(Kind.NULL | Kind.TRUE);
export const CONS = makeType(Kind.CONS);
export const LIST = makeType(Kind.NULL | Kind.CONS);
export const INTEGER = makeType(Kind.INTEGER);
export const FIXNUM = integerRange(MOST_NEGATIVE_FIXNUM, MOST_POSITIVE_FIXNUM);
export const INT32 = integerRange(-(2 ** 31), 2 ** 31 - 1);
export const UINT32 = integerRange(0, 2 ** 32 - 1);
export const SINGLE = makeType(SINGLE_KINDS);
export const DOUBLE = makeType(DOUBLE_KINDS);
export const REAL = makeType(REAL_KINDS);
export const NUMBER = makeType(NUMBER_KINDS);
export const CHARACTER = makeType(Kind.CHARACTER);
export const FUNCTION = makeType(Kind.FUNCTION);

export function withKinds(type: Type, kinds: number): Type {
  if (kinds === type.kinds) return type;
  return makeType(kinds, type.low, type.high, type.array, type.structure);
}

export function withRange(type: Type, low: number, high: number): Type {
  if (low === type.low && high === type.high) return type;
  return makeType(type.kinds, low, high, type.array, type.structure);
}

export function isEmpty(type: Type): boolean {
  return type.kinds === 0;
}

/** Whether there are values and all of them are of the given kinds. */
export function isOnly(type: Type, kinds: number): boolean {
  return type.kinds !== 0 && (type.kinds & ~kinds) === 0;
}

/** The format, if the type holds floats of one format and nothing else. */
export function soleFloatFormat(type: Type): 'double' | 'single' | undefined {
  if (isOnly(type, DOUBLE_KINDS)) return 'double';
  return isOnly(type, SINGLE_KINDS) ? 'single' : undefined;
}

function includesLayout(outer: StructureLayout | undefined, inner: StructureLayout | undefined) {
  if (outer === undefined) return true;
  for (let layout = inner ?? null; layout !== null; layout = layout.parent) {
    if (layout === outer) return true;
  }
  return false;
}

function includesElement(outer: ArrayShape['element'], inner: ArrayShape['element']): boolean {
  if (outer === undefined || outer === inner) return true;
  return outer === 'string' && isStringKind(inner);
}

function includesShape(outer: ArrayShape | undefined, inner: ArrayShape | undefined): boolean {
  if (outer === undefined) return true;
  if (outer.isSimple && !inner?.isSimple) return false;
  if (!includesElement(outer.element, inner?.element)) return false;
  const { origins } = outer;
  if (origins && !inner?.origins?.every((origin) => origins.includes(origin))) return false;
  if (outer.dimensions === undefined) return true;
  const sizes = inner?.dimensions;
  return (
    sizes?.length === outer.dimensions.length &&
    outer.dimensions.every((size, axis) => size === undefined || size === sizes[axis])
  );
}

export function isWithin(inner: Type, outer: Type): boolean {
  if (inner === outer) return true;
  return (
    (inner.kinds & ~outer.kinds) === 0 &&
    inner.low >= outer.low &&
    inner.high <= outer.high &&
    (!(inner.kinds & Kind.ARRAY) || includesShape(outer.array, inner.array)) &&
    (!(inner.kinds & Kind.STRUCTURE) || includesLayout(outer.structure, inner.structure))
  );
}

function uniteShapes(a: ArrayShape | undefined, b: ArrayShape | undefined) {
  if (a === undefined || b === undefined) return undefined;
  const candidates = [a.element, b.element, 'string'] as const;
  const sizes = b.dimensions;
  const origins = a.origins && b.origins && [...new Set([...a.origins, ...b.origins])];
  return {
    origins: origins && origins.length <= MOST_ORIGINS ? origins : undefined,
    element: candidates.find((e) => includesElement(e, a.element) && includesElement(e, b.element)),
    dimensions:
      sizes?.length === a.dimensions?.length
        ? a.dimensions?.map((size, axis) => (size === sizes?.[axis] ? size : undefined))
        : undefined,
    isSimple: a.isSimple && b.isSimple,
  };
}

function commonLayout(a: StructureLayout | undefined, b: StructureLayout | undefined) {
  let layout = a;
  while (!includesLayout(layout, b)) layout = layout?.parent ?? undefined;
  return layout;
}

export function union(a: Type, b: Type): Type {
  if (isWithin(b, a)) return a;
  if (isWithin(a, b)) return b;
  const shared = a.kinds & b.kinds;
  return makeType(
    a.kinds | b.kinds,
    Math.min(a.low, b.low),
    Math.max(a.high, b.high),
    shared & Kind.ARRAY ? uniteShapes(a.array, b.array) : (a.array ?? b.array),
    shared & Kind.STRUCTURE ? commonLayout(a.structure, b.structure) : (a.structure ?? b.structure),
  );
}

/** Null if no array has both shapes. */
function intersectShapes(a?: ArrayShape, b?: ArrayShape): ArrayShape | undefined | null {
  if (a === undefined || b === undefined) return a ?? b;
  const element = includesElement(a.element, b.element) ? b.element : a.element;
  if (!includesElement(b.element, element)) return null;
  let dimensions = a.dimensions ?? b.dimensions;
  const sizes = b.dimensions;
  if (a.dimensions !== undefined && sizes !== undefined) {
    if (a.dimensions.length !== sizes.length) return null;
    dimensions = a.dimensions.map((size, axis) => size ?? sizes[axis]);
    if (dimensions.some((size, axis) => size !== (sizes[axis] ?? size))) return null;
  }
  return {
    element,
    dimensions,
    isSimple: a.isSimple || b.isSimple,
    origins: a.origins ?? b.origins,
  };
}

export function intersection(a: Type, b: Type): Type {
  if (isWithin(a, b)) return a;
  if (isWithin(b, a)) return b;
  let kinds = a.kinds & b.kinds;
  const array = intersectShapes(a.array, b.array);
  if (array === null) kinds &= ~Kind.ARRAY;
  const structure = includesLayout(a.structure, b.structure) ? b.structure : a.structure;
  if (!includesLayout(b.structure, structure)) kinds &= ~Kind.STRUCTURE;
  const low = Math.max(a.low, b.low);
  return makeType(kinds, low, Math.min(a.high, b.high), array ?? undefined, structure);
}

export function areDisjoint(a: Type, b: Type): boolean {
  return isEmpty(intersection(a, b));
}

/** An upper bound on the values of `type` outside `removed`, which must be exact. */
export function difference(type: Type, removed: Type): Type {
  let gone = removed.kinds & ~Kind.INTEGER;
  if (!includesShape(removed.array, type.array)) gone &= ~Kind.ARRAY;
  if (!includesLayout(removed.structure, type.structure)) gone &= ~Kind.STRUCTURE;
  let { low, high } = type;
  if (removed.low <= low && removed.high >= high) gone |= Kind.INTEGER;
  else if (removed.low <= low) low = Math.max(low, removed.high + 1);
  else if (removed.high >= high) high = Math.min(high, removed.low - 1);
  return makeType(type.kinds & ~gone, low, high, type.array, type.structure);
}

const LOW_STOPS = [0, -1, INT32.low, FIXNUM.low];
const HIGH_STOPS = [INT32.high, UINT32.high, FIXNUM.high];

/** A union in which a growing range jumps to a boundary that matters, so that loops converge. */
export function widen(old: Type, added: Type): Type {
  const united = union(old, added);
  if (united === old || !(old.kinds & Kind.INTEGER)) return united;
  const low = united.low < old.low ? LOW_STOPS.find((stop) => stop <= united.low) : old.low;
  const high = united.high > old.high ? HIGH_STOPS.find((stop) => stop >= united.high) : old.high;
  return withRange(united, low ?? -Infinity, high ?? Infinity);
}
