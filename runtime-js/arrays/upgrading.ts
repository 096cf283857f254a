import {
  BASE_CHAR_LIMIT,
  Character,
  Cons,
  clPackage,
  DoubleFloat,
  type ElementKind,
  elementsOf,
  hooks,
  type Integer,
  isInteger,
  LispSymbol,
  type Optional,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { expandType } from '../types/index.ts';
import { INTEGER_KIND_RANGES, kindType } from './storage.ts';

// Upgrading needs only an upper bound on a type, so it does without `subtypep`.

/** A family of objects, and the least and greatest integer or character code in it. */
type Extent = readonly [
  family: 'integer' | 'character' | 'single' | 'double' | 'nil' | 't',
  low: Integer,
  high: Integer,
];

const EVERYTHING: Extent = ['t', 0, 0];
const NOTHING: Extent = ['nil', 0, 0];

/** A type specifier, with its deftypes expanded, as a standard name (or '') and arguments. */
export function specifierParts(specifier: Value): [name: string, args: Value[]] {
  const classes = hooks.classes;
  const type = expandType(classes?.isClass(specifier) ? classes.nameOf(specifier) : specifier);
  if (type === null) return ['NIL', []];
  const [head, ...args] = type instanceof Cons ? elementsOf(type) : [type];
  return [head instanceof LispSymbol && head.home === clPackage ? head.name : '', args];
}

function ordered(a: Integer, b: Integer): [Integer, Integer] {
  return a < b ? [a, b] : [b, a];
}

function join(a: Extent, b: Extent): Extent {
  if (a === NOTHING || b === NOTHING) return a === NOTHING ? b : a;
  if (a[0] !== b[0] || a === EVERYTHING) return EVERYTHING;
  return [a[0], ordered(a[1], b[1])[0], ordered(a[2], b[2])[1]];
}

function meet(a: Extent, b: Extent): Extent {
  if (a === EVERYTHING || b === EVERYTHING) return a === EVERYTHING ? b : a;
  if (a[0] !== b[0] || a === NOTHING) return NOTHING;
  return between(a[0], ordered(a[1], b[1])[1], ordered(a[2], b[2])[0]);
}

function between(family: Extent[0], low: Integer, high: Integer): Extent {
  return low > high ? NOTHING : [family, low, high];
}

function extentOfObject(object: Value): Extent {
  if (isInteger(object)) return ['integer', object, object];
  if (object instanceof Character) return ['character', object.code, object.code];
  if (object instanceof SingleFloat) return ['single', 0, 0];
  return object instanceof DoubleFloat ? ['double', 0, 0] : EVERYTHING;
}

function inclusiveBound(bound: Optional, inward: 1 | -1): Integer {
  if (bound instanceof Cons && isInteger(bound.car)) return BigInt(bound.car) + BigInt(inward);
  return isInteger(bound) ? bound : -inward * Infinity;
}

function byteExtent(size: Optional, isSigned: boolean): Extent {
  if (typeof size !== 'number') return ['integer', isSigned ? -Infinity : 0, Infinity];
  const limit = 1n << BigInt(isSigned ? size - 1 : size);
  return ['integer', isSigned ? -limit : 0, limit - 1n];
}

function extentOf(specifier: Value): Extent {
  const [name, args] = specifierParts(specifier);
  switch (name) {
    case 'NIL':
      return NOTHING;
    case 'BIT':
      return ['integer', 0, 1];
    case 'FIXNUM':
      return byteExtent(53, true);
    case 'SIGNED-BYTE':
    case 'UNSIGNED-BYTE':
      return byteExtent(args[0], name === 'SIGNED-BYTE');
    case 'INTEGER':
      return between('integer', inclusiveBound(args[0], 1), inclusiveBound(args[1], -1));
    case 'MOD':
      return between('integer', 0, inclusiveBound(new Cons(args[0], null), -1));
    case 'BASE-CHAR':
    case 'STANDARD-CHAR':
      return ['character', 0, BASE_CHAR_LIMIT - 1];
    case 'CHARACTER':
    case 'EXTENDED-CHAR':
      return ['character', name === 'CHARACTER' ? 0 : BASE_CHAR_LIMIT, Infinity];
    case 'SHORT-FLOAT':
    case 'SINGLE-FLOAT':
      return ['single', 0, 0];
    case 'DOUBLE-FLOAT':
    case 'LONG-FLOAT':
      return ['double', 0, 0];
    case 'EQL':
    case 'MEMBER':
      return args.map(extentOfObject).reduce(join, NOTHING);
    case 'OR':
      return args.map(extentOf).reduce(join, NOTHING);
    case 'AND':
      return args.map(extentOf).reduce(meet, EVERYTHING);
    case 'NOT':
      return specifierParts(args[0])[0] === 'T' ? NOTHING : EVERYTHING;
    default:
      return EVERYTHING;
  }
}

export function upgradedKind(specifier: Value): ElementKind {
  const [family, low, high] = extentOf(specifier);
  if (family === 'character') return high < BASE_CHAR_LIMIT ? 'base-char' : family;
  if (family !== 'integer') return family;
  for (const [kind, range] of INTEGER_KIND_RANGES) {
    if (low >= range[0] && high < range[1]) return kind;
  }
  return 't';
}

export function upgradedArrayElementType(specifier: Value, _environment?: Optional): Value {
  return kindType(upgradedKind(specifier));
}
