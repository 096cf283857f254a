import { raise, simpleError } from '../conditions/index.ts';
import { functionCell, functionOf } from '../control/index.ts';
import {
  Character,
  Complex,
  Cons,
  character,
  cl,
  DoubleFloat,
  datum,
  globalMacros,
  hooks,
  isFloat,
  isNumber,
  isRational,
  isReal,
  isString,
  isSymbol,
  type LispNumber,
  list,
  type Real,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { toDouble, toSingle } from '../numbers/index.ts';
import { coerceSequence } from '../sequences/index.ts';
import { designatorText } from '../strings/index.ts';
import type { TypeNode } from './nodes.ts';
import { parseType } from './parse.ts';
import { leavesOfType } from './samples.ts';
import { isSubtype } from './subtypep.ts';
import { testOfNode, typep } from './typep.ts';

function coercionFailure(object: Value, type: Value): never {
  const initargs = { datum: object, 'expected-type': type };
  return raise('simple-type-error', initargs, "~s can't be converted to type ~s.", object, type);
}

export function coerceToSingle(object: Value): SingleFloat {
  return object instanceof SingleFloat ? object : new SingleFloat(toSingle(object));
}

export function coerceToDouble(object: Value): DoubleFloat {
  return object instanceof DoubleFloat ? object : new DoubleFloat(toDouble(object));
}

export function coerceToCharacter(object: Value): Value {
  const isDesignator = isString(object) || isSymbol(object);
  const [first, second] = isDesignator ? designatorText(object) : '';
  if (first !== undefined && second === undefined) return character(first.codePointAt(0) as number);
  return object instanceof Character ? object : coercionFailure(object, cl('CHARACTER'));
}

export function coerceToFunction(object: Value): Value {
  if (typeof object === 'function') return object;
  const head = object instanceof Cons ? object.car : undefined;
  if (head === cl('LAMBDA') && hooks.evaluate) return hooks.evaluate(list(cl('FUNCTION'), object));
  if (!isSymbol(object) && head !== cl('SETF')) coercionFailure(object, cl('FUNCTION'));
  const cell = functionCell(object);
  if (globalMacros.has(cell)) simpleError('~s names a macro.', object);
  return functionOf(cell);
}

/** The numbers that a number can become, in order of preference. */
function* numericConversions(number: LispNumber, type: TypeNode): Generator<Value> {
  const leaves = leavesOfType(type);
  const parts = leaves.flatMap((leaf) => (leaf.kind === 'complex' ? [leaf.part] : []));
  const formats = (nodes: TypeNode[]) =>
    [coerceToSingle, coerceToDouble].filter((_, index) =>
      nodes.some((node) => node.kind === 'range' && node.format === ['single', 'double'][index]),
    );
  if (isReal(number)) for (const convert of formats(leaves)) yield convert(number);
  if (parts.length === 0) return;
  const [real, imaginary]: Real[] = isReal(number) ? [number, 0] : [number.real, number.imaginary];
  const own = real instanceof DoubleFloat ? coerceToDouble : coerceToSingle;
  if (isFloat(real)) yield new Complex(real, own(imaginary));
  for (const convert of formats(parts.flatMap(leavesOfType))) {
    yield new Complex(convert(real), convert(imaginary));
  }
}

function coerceNumber(number: LispNumber, type: Value): Value {
  // A rational is its own complex, so it need only be fit to be the real part.
  const node = parseType(type);
  if (isRational(number) && node.kind === 'complex' && testOfNode(node.part)(number)) return number;
  if (isSubtype(type, datum('(or float complex)')) !== false) {
    for (const converted of numericConversions(number, node)) {
      if (typep(converted, type)) return converted;
    }
  }
  return coercionFailure(number, type);
}

export function coerce(object: Value, type: Value): Value {
  if (typep(object, type)) return object;
  if (isNumber(object)) return coerceNumber(object, type);
  const isWithin = (name: string) => type !== null && isSubtype(type, cl(name));
  let result: Value | undefined;
  if (isWithin('SEQUENCE')) result = coerceSequence(object, type);
  else if (isWithin('CHARACTER')) result = coerceToCharacter(object);
  else if (isWithin('FUNCTION')) result = coerceToFunction(object);
  return result !== undefined && typep(result, type) ? result : coercionFailure(object, type);
}

/** Complexes have no specialized representations, so each type of part is its own upgrade. */
export function upgradedComplexPartType(type: Value, _environment?: Value): Value {
  if (isSubtype(type, cl('REAL')) === false) simpleError('~s is not a subtype of REAL.', type);
  return type;
}
