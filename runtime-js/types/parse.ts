import { upgradedKind } from '../arrays/index.ts';
import { findConditionType, simpleError } from '../conditions/index.ts';
import {
  Cons,
  cl,
  clPackage,
  datum,
  type ElementKind,
  elementsOf,
  extPackage,
  hooks,
  isInteger,
  isProperList,
  isRational,
  isReal,
  isSymbol,
  jsPackage,
  LispSymbol,
  list,
  normalizeInteger,
  type Optional,
  type Real,
  systemPackage,
  type Value,
} from '../core/index.ts';
import { findStructure } from '../structures/index.ts';
import { expandType } from './deftype.ts';
import { classNode, type RangeBound, type RangeNode, type TypeNode } from './nodes.ts';

const WILD = cl('*');
const EVERYTHING: TypeNode = { kind: 'and', parts: [] };
const NOTHING: TypeNode = { kind: 'or', parts: [] };

/** The types that take no arguments, as nodes or in terms of other types. */
const ATOMIC_TYPES: Record<string, TypeNode | string | undefined> = {
  T: EVERYTHING,
  SYMBOL: { kind: 'symbol' },
  KEYWORD: { kind: 'keyword' },
  CHARACTER: { kind: 'characters', codes: 'all' },
  'BASE-CHAR': { kind: 'characters', codes: 'base' },
  'STANDARD-CHAR': { kind: 'characters', codes: 'standard' },
  'EXTENDED-CHAR': '(and character (not base-char))',
  NULL: '(eql nil)',
  BOOLEAN: '(member nil t)',
  ATOM: '(not cons)',
  LIST: '(or cons null)',
  BIT: '(mod 2)',
  FIXNUM: '(signed-byte 53)',
  BIGNUM: '(and integer (not fixnum))',
  RATIO: '(and rational (not integer))',
  NUMBER: '(or real complex)',
  'COMPILED-FUNCTION': 'function',
};

const BUILT_IN_CLASS =
  /^(HASH-TABLE|PACKAGE|(LOGICAL-)?PATHNAME|RANDOM-STATE|READTABLE|RESTART|((BROADCAST|CONCATENATED|ECHO|FILE|STRING|SYNONYM|TWO-WAY)-)?STREAM)$/;
const STANDARD_CLASS =
  /^((STANDARD-)?(CLASS|METHOD|GENERIC-FUNCTION)|(BUILT-IN|STRUCTURE)-CLASS|STANDARD-OBJECT|METHOD-COMBINATION)$/;

/** Thrown by the parsers below, and turned into an error that names the specifier. */
const MALFORMED = {};

function insist(isValid: boolean): asserts isValid {
  if (!isValid) throw MALFORMED;
}

function unlessWild(argument: Optional): Optional {
  return argument === WILD ? undefined : argument;
}

function parseArgument(argument: Optional): TypeNode {
  return argument === undefined || argument === WILD ? EVERYTHING : parseType(argument);
}

function union(parts: TypeNode[]): TypeNode {
  return parts.length === 1 ? parts[0] : { kind: 'or', parts };
}

type Parser = readonly [minimum: number, maximum: number, parse: (args: Value[]) => TypeNode];

function range(isBound: (limit: Value) => boolean, ...formats: RangeNode['format'][]): Parser {
  const parseBound = (bound: Optional): RangeBound | undefined => {
    if (bound === undefined) return undefined;
    const limit = bound instanceof Cons && bound.cdr === null ? bound.car : bound;
    insist(isBound(limit));
    return { limit: limit as Real, isExclusive: limit !== bound };
  };
  const parse = (args: Value[]) => {
    const [low, high] = args.map(unlessWild).map(parseBound);
    return union(formats.map((format) => ({ kind: 'range', format, low, high })));
  };
  return [0, 2, parse];
}

function integersBelow(low: bigint, high?: bigint): TypeNode {
  const bound = (limit: bigint) => ({ limit: normalizeInteger(limit), isExclusive: false });
  const top = high === undefined ? undefined : bound(high - 1n);
  return { kind: 'range', format: 'integer', low: bound(low), high: top };
}

function positive(argument: Value): bigint {
  insist(isInteger(argument) && argument > 0);
  return BigInt(argument as number);
}

function parseSignedByte([size = WILD]: Value[]): TypeNode {
  if (size === WILD) return { kind: 'range', format: 'integer' };
  const limit = 1n << (positive(size) - 1n);
  return integersBelow(-limit, limit);
}

function parseDimension(size: Optional): number | undefined {
  if (size === undefined || size === WILD) return undefined;
  insist(typeof size === 'number' && size >= 0);
  return size as number;
}

function parseDimensions(dimensions: Optional): (number | undefined)[] | undefined {
  if (dimensions === null || dimensions instanceof Cons) {
    return elementsOf(dimensions).map(parseDimension);
  }
  const rank = parseDimension(dimensions);
  return rank === undefined ? undefined : Array.from({ length: rank }, () => undefined);
}

function arrayNode(isSimple: boolean, [element = WILD, dimensions]: Value[]): TypeNode {
  return {
    kind: 'array',
    isSimple,
    element: element === WILD ? undefined : upgradedKind(element),
    dimensions: parseDimensions(dimensions),
  };
}

function vectors(isSimple: boolean, ...elements: ElementKind[]): Parser {
  const parse = ([size]: Value[]) => {
    const dimensions = [parseDimension(size)];
    return union(elements.map((element) => ({ kind: 'array', isSimple, element, dimensions })));
  };
  return [0, 1, parse];
}

function parseFunction(args: Value[]): TypeNode {
  const anyFunction = classNode('built-in', cl('FUNCTION'));
  if (args.every((argument) => argument === WILD)) return anyFunction;
  return {
    kind: 'and',
    parts: [{ kind: 'unknown', key: list(cl('FUNCTION'), ...args) }, anyFunction],
  };
}

function parseSatisfies([key]: Value[]): TypeNode {
  insist(isSymbol(key));
  return { kind: 'satisfies', key };
}

// As in SBCL, the bounds of a float type may be any reals.
const COMPOUND_TYPES: Record<string, Parser | undefined> = {
  AND: [0, Infinity, (args) => ({ kind: 'and', parts: args.map(parseType) })],
  OR: [0, Infinity, (args) => union(args.map(parseType))],
  NOT: [1, 1, ([part]) => ({ kind: 'not', part: parseType(part) })],
  MEMBER: [0, Infinity, (objects) => ({ kind: 'member', objects })],
  EQL: [1, 1, (objects) => ({ kind: 'member', objects })],
  SATISFIES: [1, 1, parseSatisfies],
  CONS: [
    0,
    2,
    ([car, cdr]) => ({ kind: 'cons', car: parseArgument(car), cdr: parseArgument(cdr) }),
  ],
  COMPLEX: [0, 1, ([part]) => ({ kind: 'complex', part: parseArgument(part) })],
  FUNCTION: [0, 2, parseFunction],
  INTEGER: range(isInteger, 'integer'),
  RATIONAL: range(isRational, 'rational'),
  REAL: range(isReal, 'rational', 'single', 'double'),
  FLOAT: range(isReal, 'single', 'double'),
  'SHORT-FLOAT': range(isReal, 'single'),
  'SINGLE-FLOAT': range(isReal, 'single'),
  'DOUBLE-FLOAT': range(isReal, 'double'),
  'LONG-FLOAT': range(isReal, 'double'),
  MOD: [1, 1, ([limit]) => integersBelow(0n, positive(limit))],
  'SIGNED-BYTE': [0, 1, parseSignedByte],
  'UNSIGNED-BYTE': [
    0,
    1,
    ([size = WILD]) => integersBelow(0n, size === WILD ? undefined : 1n << positive(size)),
  ],
  ARRAY: [0, 2, (args) => arrayNode(false, args)],
  'SIMPLE-ARRAY': [0, 2, (args) => arrayNode(true, args)],
  VECTOR: [0, 2, ([element = WILD, size = WILD]) => arrayNode(false, [element, list(size)])],
  'SIMPLE-VECTOR': vectors(true, 't'),
  'BIT-VECTOR': vectors(false, 'bit'),
  'SIMPLE-BIT-VECTOR': vectors(true, 'bit'),
  STRING: vectors(false, 'character', 'base-char', 'nil'),
  'SIMPLE-STRING': vectors(true, 'character', 'base-char', 'nil'),
  'BASE-STRING': vectors(false, 'base-char'),
  'SIMPLE-BASE-STRING': vectors(true, 'base-char'),
};

function parseStandardName(name: LispSymbol): TypeNode | undefined {
  const atomic = ATOMIC_TYPES[name.name];
  if (atomic !== undefined) return typeof atomic === 'string' ? parseType(datum(atomic)) : atomic;
  if (name.name === 'SEQUENCE') {
    return union([parseType(datum('(or list vector)')), classNode('built-in', name)]);
  }
  if (name.name === 'STRUCTURE-OBJECT') return classNode('structure', name);
  if (BUILT_IN_CLASS.test(name.name)) return classNode('built-in', name);
  return STANDARD_CLASS.test(name.name) ? classNode('standard', name) : undefined;
}

function parseName(name: LispSymbol): TypeNode {
  const standard = name.home === clPackage ? parseStandardName(name) : undefined;
  if (standard !== undefined) return standard;
  if (findStructure(name)) return classNode('structure', name);
  if (findConditionType(name)) return classNode('condition', name);
  const found = name.home === clPackage ? undefined : hooks.classes?.find(name);
  if (found !== undefined) return classNode('standard', found);
  const isOurs = [extPackage, jsPackage, systemPackage].some((home) => home === name.home);
  return isOurs ? classNode('built-in', name) : { kind: 'unknown', key: name };
}

function parseClass(object: Value): TypeNode {
  const classes = hooks.classes;
  insist(classes?.isClass(object) === true);
  const name = classes?.nameOf(object);
  const isProperName = name instanceof LispSymbol && classes?.find(name) === object;
  return isProperName ? parseType(name) : classNode('standard', object);
}

function parseExpanded(specifier: Value): TypeNode {
  if (specifier === null) return NOTHING;
  const name = specifier instanceof Cons ? specifier.car : specifier;
  if (!(name instanceof LispSymbol)) return parseClass(specifier);
  const parser = name.home === clPackage ? COMPOUND_TYPES[name.name] : undefined;
  if (!(specifier instanceof Cons)) {
    insist(name !== WILD && (parser === undefined || (parser[0] === 0 && parser[1] < Infinity)));
    return parser ? parser[2]([]) : parseName(name);
  }
  insist(isProperList(specifier));
  const args = elementsOf(specifier.cdr);
  if (parser === undefined) {
    insist(name.home !== clPackage || (args.length === 0 && name.name !== 'VALUES'));
    return args.length === 0 ? parseName(name) : { kind: 'unknown', key: specifier };
  }
  insist(args.length >= parser[0] && args.length <= parser[1]);
  return parser[2](args);
}

/** A name that is not yet a type gives an `unknown` node. */
export function parseType(specifier: Value): TypeNode {
  try {
    return parseExpanded(expandType(specifier));
  } catch (thrown) {
    if (thrown !== MALFORMED) throw thrown;
    return simpleError('~s is not a valid type specifier.', specifier);
  }
}
