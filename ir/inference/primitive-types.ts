import type { Node, NodeOf } from '../nodes.ts';
import type { ByPrimitive, PrimitiveName } from '../primitive-names.ts';
import { type PrimitiveInfo, splitNotation } from '../primitives.ts';
import {
  ANY,
  ANY_OR_MISSING,
  areDisjoint,
  BOOLEAN,
  DOUBLE_KINDS,
  FLOAT_KINDS,
  integerRange,
  isOnly,
  isWithin,
  Kind,
  NULL,
  RATIONAL_KINDS,
  SINGLE_KINDS,
  structureType,
  TRUE,
  type Type,
  UINT32,
} from '../types/lattice.ts';
import { elementNotation, typeNamed } from '../types/specifiers.ts';
import { type MoreValues, ONE_VALUE, UNKNOWN_VALUES } from '../types/values.ts';
import * as arithmetic from './arithmetic.ts';

/** Undefined leaves the result to the table's signature. */
type Rule = (types: Type[], node: NodeOf<'primitive'>) => Type | undefined;

const REPEATABLE = new Set<PrimitiveName>([
  '%structure-ref',
  '%vector-ref',
  'aref',
  '%car',
  '%cdr',
  '%add',
  '%subtract',
]);

const ZERO = integerRange(0, 0);

function elementType(array: Type): Type {
  return array.array?.element === 'nil' ? ANY : typeNamed(elementNotation(array.array?.element));
}

function decided(isAlways: boolean, isNever: boolean): Type {
  if (isAlways) return TRUE;
  return isNever ? NULL : BOOLEAN;
}

function ordering(a: Type, b: Type): Type {
  if (a.kinds !== Kind.INTEGER || b.kinds !== Kind.INTEGER) return BOOLEAN;
  return decided(a.high < b.low, a.low > b.high);
}

function identityTest([a, b]: Type[]): Type {
  const isSame = a.kinds === b.kinds && (a.kinds === Kind.NULL || a.kinds === Kind.MISSING);
  return decided(isSame, areDisjoint(a, b));
}

/** Whether two operands, evaluated one after the other, are sure to give the same value. */
function isSameValue(a: Node, b: Node): boolean {
  if (a.kind === 'check' && a.exact === undefined) return isSameValue(a.value, b);
  if (b.kind === 'check' && b.exact === undefined) return isSameValue(a, b.value);
  if (a.kind === 'read') return b.kind === 'read' && a.variable === b.variable;
  if (a.kind === 'constant') return b.kind === 'constant' && a.value === b.value;
  if (a.kind !== 'primitive' || b.kind !== 'primitive' || a.primitive !== b.primitive) return false;
  return (
    REPEATABLE.has(a.primitive.name) &&
    a.detail?.index === b.detail?.index &&
    a.args.length === b.args.length &&
    a.args.every((arg, index) => isSameValue(arg, b.args[index]))
  );
}

function lengthType([sequence]: Type[]): Type {
  const shape = isOnly(sequence, Kind.ARRAY) ? sequence.array : undefined;
  const size = shape?.isSimple && shape.dimensions?.length === 1 ? shape.dimensions[0] : undefined;
  return size === undefined ? UINT32 : integerRange(size, size);
}

function remainderType([a, b]: Type[], { detail }: NodeOf<'primitive'>): Type {
  if (detail?.origin === '%floor') return arithmetic.remainderType(a, b, 'divisor');
  return arithmetic.remainderType(a, b, detail?.origin === '%truncate' ? 'dividend' : 'either');
}

const RULES: ByPrimitive<Rule> = {
  '%add': ([a, b]) => arithmetic.sumType(a, b),
  '%subtract': ([a, b]) => arithmetic.differenceType(a, b),
  '%multiply': ([a, b], node) =>
    arithmetic.productType(a, b, isSameValue(node.args[0], node.args[1])),
  '%divide': ([a, b]) => arithmetic.ratioType(a, b),
  '%negate': ([a]) => arithmetic.differenceType(ZERO, a),
  '%max': ([a, b]) => arithmetic.extremeType(a, b, Math.max),
  '%min': ([a, b]) => arithmetic.extremeType(a, b, Math.min),
  '%floor': ([a, b]) => arithmetic.quotientType(a, b),
  '%ceiling': ([a, b]) => arithmetic.quotientType(a, b),
  '%truncate': ([a, b]) => arithmetic.quotientType(a, b),
  '%round': ([a, b]) => arithmetic.quotientType(a, b),
  '%remainder': remainderType,
  mod: ([a, b]) => arithmetic.remainderType(a, b, 'divisor'),
  rem: ([a, b]) => arithmetic.remainderType(a, b, 'dividend'),
  abs: ([a]) => arithmetic.absoluteType(a),
  '%logand': ([a, b]) => arithmetic.bitAndType(a, b),
  '%logior': ([a, b]) => arithmetic.bitOrType(a, b),
  '%logxor': ([a, b]) => arithmetic.bitOrType(a, b),
  lognot: ([a]) => integerRange(-a.high - 1, -a.low - 1),
  ash: ([a, count]) => arithmetic.shiftType(a, count),
  sqrt: ([a]) => arithmetic.squareRootType(a),
  sin: ([a]) => arithmetic.irrationalType(a),
  cos: ([a]) => arithmetic.irrationalType(a),
  tan: ([a]) => arithmetic.irrationalType(a),
  exp: ([a]) => arithmetic.irrationalType(a),
  atan: ([a, b]) => arithmetic.irrationalType(b ? arithmetic.sumType(a, b) : a),
  log: ([a, base]) =>
    base || !arithmetic.isNonNegative(a) ? undefined : arithmetic.irrationalType(a),
  '%to-double': ([a]) => arithmetic.floatType(a, DOUBLE_KINDS),
  '%to-single': ([a]) => arithmetic.floatType(a, SINGLE_KINDS),
  float: ([a, prototype]) => {
    if (prototype !== undefined) return arithmetic.irrationalType(prototype);
    return isOnly(a, RATIONAL_KINDS)
      ? arithmetic.floatType(a, SINGLE_KINDS)
      : arithmetic.irrationalType(a);
  },
  random: ([limit]) => {
    if (isOnly(limit, Kind.INTEGER)) return integerRange(0, limit.high - 1);
    return isOnly(limit, FLOAT_KINDS) ? arithmetic.absoluteType(limit) : undefined;
  },
  '%<': ([a, b]) => ordering(a, b),
  '%<=': ([a, b]) => ordering(a, b),
  '%>': ([a, b]) => ordering(b, a),
  '%>=': ([a, b]) => ordering(b, a),
  eq: identityTest,
  eql: identityTest,
  '%type-test': ([a], { detail }) =>
    detail?.type && decided(isWithin(a, detail.type), areDisjoint(a, detail.type)),
  length: lengthType,
  'array-dimension': () => UINT32,
  'array-total-size': () => UINT32,
  list: () => typeNamed('cons'),
  '%vector-ref': ([vector]) => elementType(vector),
  elt: ([sequence]) => (isOnly(sequence, Kind.ARRAY) ? elementType(sequence) : undefined),
  aref: ([array]) => elementType(array),
  '%set-vector-ref': ([value]) => value,
  '(setf aref)': ([value]) => value,
  '%admit-infinity': ([value]) => value,
  '%set-car': ([value]) => value,
  '%set-cdr': ([value]) => value,
  '%property': () => ANY_OR_MISSING,
  '%element': () => ANY_OR_MISSING,
  '%set-property': ([, value]) => value,
  '%set-element': ([, , value]) => value,
  '%is-replaced': (_, { detail }) => (detail?.link?.isAssumedIntact ? NULL : BOOLEAN),
  '%new-structure': (_, { detail }) => detail?.layout && structureType(detail.layout),
  '%structure-ref': (_, { detail }) => detail?.type,
  '%structure-set': ([, value]) => value,
};

const declaredResults = new Map<PrimitiveInfo, [Type, MoreValues]>();

function declaredResult(primitive: PrimitiveInfo): [Type, MoreValues] {
  let result = declaredResults.get(primitive);
  if (result === undefined) {
    result = parseResult(primitive.signature.resultType);
    declaredResults.set(primitive, result);
  }
  return result;
}

function parseResult(notation: string): [Type, MoreValues] {
  if (!notation.startsWith('(values')) {
    return notation === '*' ? [ANY, UNKNOWN_VALUES] : [typeNamed(notation), ONE_VALUE];
  }
  const items = splitNotation(notation).slice(1);
  if (items.some((item) => item === '*' || item.startsWith('&'))) return [ANY, UNKNOWN_VALUES];
  const [primary = NULL, ...types] = items.map(typeNamed);
  // Some return fewer values on some paths, so the count is not relied on.
  return [primary, { count: undefined, types }];
}

/** Sets the types of a primitive call from those of its operands. */
export function inferPrimitive(node: NodeOf<'primitive'>): Type {
  const [declared, more] = declaredResult(node.primitive);
  node.more = more;
  const { name } = node.primitive;
  if (!Object.hasOwn(RULES, name)) return declared;
  const types = node.args.map((arg) => arg.type);
  return RULES[name]?.(types, node) ?? declared;
}
