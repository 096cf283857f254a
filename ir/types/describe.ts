import {
  ALL_KINDS,
  DOUBLE_KINDS,
  FIXNUM,
  Kind,
  NUMBER_KINDS,
  REAL_KINDS,
  SINGLE_KINDS,
  SYMBOL_KINDS,
  type Type,
} from './lattice.ts';
import { elementNotation } from './specifiers.ts';

const GROUPS: [kinds: number, name: string][] = [
  [ALL_KINDS, 't'],
  [NUMBER_KINDS, 'number'],
  [REAL_KINDS, 'real'],
  [SYMBOL_KINDS, 'symbol'],
  [Kind.NULL | Kind.CONS, 'list'],
  [Kind.NULL | Kind.TRUE, 'boolean'],
  [SINGLE_KINDS, 'single-float'],
  [DOUBLE_KINDS, 'double-float'],
  [Kind.SINGLE_PLUS, '(single-float 0.0)'],
  [Kind.SINGLE_MINUS, '(single-float * (0.0))'],
  [Kind.DOUBLE_PLUS, '(double-float 0d0)'],
  [Kind.DOUBLE_MINUS, '(double-float * (0d0))'],
  [Kind.NULL, 'null'],
  [Kind.TRUE, '(eql t)'],
  [Kind.OTHER_SYMBOL, 'symbol'],
  [Kind.CONS, 'cons'],
  [Kind.RATIO, 'ratio'],
  [Kind.COMPLEX, 'complex'],
  [Kind.CHARACTER, 'character'],
  [Kind.FUNCTION, 'function'],
  [Kind.MISSING, 'unsupplied'],
];

function describeIntegers({ low, high }: Type): string {
  if (low === FIXNUM.low && high === FIXNUM.high) return 'fixnum';
  const ends = [low, high].map((end) => (Number.isFinite(end) ? end : '*'));
  return ends.every((end) => end === '*') ? 'integer' : `(integer ${ends.join(' ')})`;
}

function describeArrays({ array }: Type): string {
  if (array === undefined) return 'array';
  if (array.element === 'string') return array.isSimple ? 'simple-string' : 'string';
  const element = array.element === undefined ? '*' : elementNotation(array.element);
  const sizes = array.dimensions
    ? `(${array.dimensions.map((size) => size ?? '*').join(' ')})`
    : '*';
  return `(${array.isSimple ? 'simple-array' : 'array'} ${element} ${sizes})`;
}

/** A specifier, for people to read, that covers the type. */
export function describeType(type: Type): string {
  const parts: string[] = [];
  let left = type.kinds & Kind.OTHER ? type.kinds | ALL_KINDS : type.kinds;
  for (const [kinds, name] of GROUPS) {
    if ((left & kinds) !== kinds) continue;
    parts.push(name);
    left &= ~kinds;
  }
  if (left & Kind.INTEGER) parts.push(describeIntegers(type));
  if (left & Kind.ARRAY) parts.push(describeArrays(type));
  if (left & Kind.STRUCTURE)
    parts.push(type.structure?.name.name.toLowerCase() ?? 'structure-object');
  return parts.length > 1 ? `(or ${parts.join(' ')})` : (parts[0] ?? 'nil');
}
