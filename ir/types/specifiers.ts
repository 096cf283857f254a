import {
  Character,
  Complex,
  Cons,
  clPackage,
  DoubleFloat,
  datum,
  dimensionsOf,
  type ElementKind,
  elementKind,
  elementsOf,
  expandType,
  findStructure,
  isArray,
  isInteger,
  isProperList,
  LispArray,
  LispSymbol,
  type Optional,
  Ratio,
  SingleFloat,
  Structure,
  T,
  upgradedKind,
  type Value,
} from '../../runtime-js/index.ts';
import {
  ALL_KINDS,
  ANY,
  type ArrayShape,
  arrayType,
  DOUBLE_KINDS,
  EMPTY,
  FIXNUM,
  FLOAT_KINDS,
  integerRange,
  intersection,
  isWithin,
  Kind,
  MISSING,
  makeType,
  NUMBER_KINDS,
  RATIONAL_KINDS,
  REAL_KINDS,
  SINGLE_KINDS,
  SYMBOL_KINDS,
  structureType,
  type Type,
  union,
} from './lattice.ts';

/** The lattice's view of a type specifier. When it is not exact, the type is an upper bound. */
export interface Approximation {
  readonly type: Type;
  readonly isExact: boolean;
}

const exactly = (type: Type): Approximation => ({ type, isExact: true });
const atMost = (type: Type): Approximation => ({ type, isExact: false });

const EXACT_KINDS = new Map<string, number>([
  ['T', ALL_KINDS],
  ['ATOM', ALL_KINDS & ~Kind.CONS],
  ['NULL', Kind.NULL],
  ['BOOLEAN', Kind.NULL | Kind.TRUE],
  ['SYMBOL', SYMBOL_KINDS],
  ['CONS', Kind.CONS],
  ['LIST', Kind.NULL | Kind.CONS],
  ['RATIO', Kind.RATIO],
  ['RATIONAL', RATIONAL_KINDS],
  ['SHORT-FLOAT', SINGLE_KINDS],
  ['SINGLE-FLOAT', SINGLE_KINDS],
  ['DOUBLE-FLOAT', DOUBLE_KINDS],
  ['LONG-FLOAT', DOUBLE_KINDS],
  ['FLOAT', FLOAT_KINDS],
  ['REAL', REAL_KINDS],
  ['COMPLEX', Kind.COMPLEX],
  ['NUMBER', NUMBER_KINDS],
  ['CHARACTER', Kind.CHARACTER],
  ['FUNCTION', Kind.FUNCTION],
  ['COMPILED-FUNCTION', Kind.FUNCTION],
  ['STRUCTURE-OBJECT', Kind.STRUCTURE],
]);

const BOUNDING_KINDS = new Map<string, number>([
  ['KEYWORD', Kind.OTHER_SYMBOL],
  ['BIGNUM', Kind.INTEGER],
  ['BASE-CHAR', Kind.CHARACTER],
  ['STANDARD-CHAR', Kind.CHARACTER],
  ['EXTENDED-CHAR', Kind.CHARACTER],
  ['SEQUENCE', Kind.NULL | Kind.CONS | Kind.ARRAY | Kind.OTHER],
  ['HASH-TABLE', Kind.OTHER],
  ['PACKAGE', Kind.OTHER],
  ['PATHNAME', Kind.OTHER],
  ['READTABLE', Kind.OTHER],
]);

const VECTOR_SHAPES = new Map<string, [element: ArrayShape['element'], isSimple: boolean]>([
  ['SIMPLE-VECTOR', ['t', true]],
  ['STRING', ['string', false]],
  ['SIMPLE-STRING', ['string', true]],
  ['BASE-STRING', ['base-char', false]],
  ['SIMPLE-BASE-STRING', ['base-char', true]],
  ['BIT-VECTOR', ['bit', false]],
  ['SIMPLE-BIT-VECTOR', ['bit', true]],
]);

export function isWildcard(argument: Optional): boolean {
  return argument === undefined || (argument instanceof LispSymbol && argument.name === '*');
}

/** A specifier with `deftype`s expanded at the top. `standard` is its head's name if in CL. */
export function dissectSpecifier(specifier: Value) {
  const expanded = expandType(specifier);
  const head = expanded instanceof Cons ? expanded.car : expanded;
  const args = expanded instanceof Cons ? elementsOf(expanded.cdr) : [];
  const standard = head instanceof LispSymbol && head.home === clPackage ? head.name : undefined;
  return { expanded, head, args, standard };
}

export function approximate(specifier: Value): Approximation {
  const { expanded, head, args, standard } = dissectSpecifier(specifier);
  if (expanded === null) return exactly(EMPTY);
  if (standard !== undefined) return approximateStandard(standard, args);
  const layout = head instanceof LispSymbol ? findStructure(head) : undefined;
  return layout === undefined ? atMost(ANY) : exactly(structureType(layout));
}

function approximateStandard(name: string, args: Value[]): Approximation {
  const kinds = EXACT_KINDS.get(name);
  if (kinds !== undefined) return restrictedKinds(name, kinds, args);
  const vector = VECTOR_SHAPES.get(name);
  if (vector !== undefined) {
    return exactly(
      arrayType({ element: vector[0], dimensions: [size(args[0])], isSimple: vector[1] }),
    );
  }
  switch (name) {
    case 'FIXNUM':
      return exactly(FIXNUM);
    case 'BIT':
      return exactly(integerRange(0, 1));
    case 'INTEGER':
      return integers(bound(args[0], 1), bound(args[1], -1));
    case 'MOD':
      return integers(0n, isInteger(args[0]) ? BigInt(args[0]) - 1n : undefined);
    case 'UNSIGNED-BYTE':
      return integers(0n, typeof args[0] === 'number' ? (1n << BigInt(args[0])) - 1n : undefined);
    case 'SIGNED-BYTE': {
      const limit = typeof args[0] === 'number' ? 1n << BigInt(args[0] - 1) : undefined;
      return limit === undefined ? integers(limit, limit) : integers(-limit, limit - 1n);
    }
    case 'VECTOR':
      return arrays(args[0], [size(args[1])], false);
    case 'ARRAY':
    case 'SIMPLE-ARRAY':
      return arrays(args[0], dimensions(args[1]), name === 'SIMPLE-ARRAY');
    case 'OR':
      return args.map(approximate).reduce(unite, exactly(EMPTY));
    case 'AND':
      return args.map(approximate).reduce(intersect, exactly(ANY));
    case 'NOT':
      return negate(approximate(args[0] ?? null));
    case 'EQL':
    case 'MEMBER':
      return args.map(singleton).reduce(unite, exactly(EMPTY));
    default:
      return atMost(makeType(BOUNDING_KINDS.get(name) ?? ALL_KINDS));
  }
}

function restrictedKinds(name: string, kinds: number, args: Value[]): Approximation {
  // A function type's arguments are a promise that no test can check.
  if (name === 'FUNCTION' || args.every(isWildcard)) return exactly(makeType(kinds));
  const low = args[0] instanceof Cons ? args[0].car : args[0];
  const isFloatBound = low instanceof SingleFloat || low instanceof DoubleFloat;
  const isPlus = name !== 'CONS' && (isFloatBound ? low.value >= 0 : isInteger(low) && low >= 0);
  if (!isPlus) return atMost(makeType(kinds));
  return atMost(makeType(kinds & ~(Kind.SINGLE_MINUS | Kind.DOUBLE_MINUS), 0));
}

/** `step` moves an exclusive bound inwards. */
function bound(argument: Optional, step: number): bigint | undefined {
  if (argument instanceof Cons && isInteger(argument.car))
    return BigInt(argument.car) + BigInt(step);
  return isInteger(argument) ? BigInt(argument) : undefined;
}

function integers(low: bigint | undefined, high: bigint | undefined): Approximation {
  const ends = [low, high].map((end) => (end === undefined ? undefined : Number(end)));
  return {
    type: integerRange(ends[0] ?? -Infinity, ends[1] ?? Infinity),
    isExact: ends.every((end) => end === undefined || (end >= FIXNUM.low && end <= FIXNUM.high)),
  };
}

function size(argument: Optional): number | undefined {
  return typeof argument === 'number' ? argument : undefined;
}

function dimensions(argument: Optional): ArrayShape['dimensions'] {
  if (typeof argument === 'number') return new Array(argument).fill(undefined);
  return argument !== undefined && isProperList(argument)
    ? elementsOf(argument).map(size)
    : undefined;
}

function arrays(element: Optional, sizes: ArrayShape['dimensions'], isSimple: boolean) {
  const kind = isWildcard(element) ? undefined : upgradedKind(element as Value);
  return exactly(arrayType({ element: kind, dimensions: sizes, isSimple }));
}

function singleton(value: Value): Approximation {
  return {
    type: typeOfValue(value),
    isExact: value === null || value === T || typeof value === 'number',
  };
}

function unite(a: Approximation, b: Approximation): Approximation {
  const [x, y] = [a.type, b.type];
  const shared = x.kinds & y.kinds;
  const hasGap = shared & Kind.INTEGER && (x.low > y.high + 1 || y.low > x.high + 1);
  const mixesDetails = shared & (Kind.ARRAY | Kind.STRUCTURE) && !isWithin(x, y) && !isWithin(y, x);
  return { type: union(x, y), isExact: a.isExact && b.isExact && !hasGap && !mixesDetails };
}

function intersect(a: Approximation, b: Approximation): Approximation {
  return { type: intersection(a.type, b.type), isExact: a.isExact && b.isExact };
}

function negate({ type, isExact }: Approximation): Approximation {
  const isWholeKinds = isExact && isWithin(makeType(type.kinds), type);
  return isWholeKinds ? exactly(makeType(ALL_KINDS & ~type.kinds)) : atMost(ANY);
}

export function typeOfValue(value: Optional): Type {
  if (value === undefined) return MISSING;
  if (isInteger(value)) return integerRange(Number(value), Number(value));
  if (value instanceof Structure) return structureType(value.layout);
  if (!isArray(value)) return makeType(kindOfValue(value));
  const isSimple = !(value instanceof LispArray) || value.isSimple;
  const sizes = dimensionsOf(value).map((length) => (isSimple ? length : undefined));
  return arrayType({ element: elementKind(value), dimensions: sizes, isSimple });
}

function kindOfValue(value: Value): number {
  if (value === null) return Kind.NULL;
  if (value instanceof LispSymbol) return value === T ? Kind.TRUE : Kind.OTHER_SYMBOL;
  if (value instanceof Cons) return Kind.CONS;
  if (value instanceof SingleFloat) return value.value < 0 ? Kind.SINGLE_MINUS : Kind.SINGLE_PLUS;
  if (value instanceof DoubleFloat) return value.value < 0 ? Kind.DOUBLE_MINUS : Kind.DOUBLE_PLUS;
  if (value instanceof Character) return Kind.CHARACTER;
  if (value instanceof Ratio) return Kind.RATIO;
  if (value instanceof Complex) return Kind.COMPLEX;
  return typeof value === 'function' ? Kind.FUNCTION : Kind.OTHER;
}

const typesByNotation = new Map<string, Type>();

/** The upper bound of a built-in specifier written in notation. */
export function typeNamed(notation: string): Type {
  let type = typesByNotation.get(notation);
  if (type === undefined) {
    type = approximate(datum(notation)).type;
    typesByNotation.set(notation, type);
  }
  return type;
}

const ELEMENT_NAMES: Partial<Record<ElementKind | 'string', string>> = {
  string: 'character',
  single: 'single-float',
  double: 'double-float',
};

/** The specifier, in notation, of the elements of such arrays. */
export function elementNotation(element: ArrayShape['element'] = 't'): string {
  const [, sign, bits] = /^([us])(\d+)$/.exec(element) ?? [];
  if (bits === undefined) return ELEMENT_NAMES[element] ?? element;
  return `(${sign === 'u' ? 'unsigned' : 'signed'}-byte ${bits})`;
}
