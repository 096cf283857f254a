import { raise, simpleError } from '../conditions/index.ts';
import { functionCell, functionOf } from '../control/index.ts';
import {
  Character,
  Complex,
  Cons,
  character,
  cl,
  codesOfText,
  DoubleFloat,
  type Float,
  globalMacros,
  hooks,
  isFloat,
  isNumber,
  isRational,
  isReal,
  isString,
  isSymbol,
  list,
  type Optional,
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
import { type TypeTest, testOfNode, typeTest } from './typep.ts';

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
  const [first, second] = codesOfText(isDesignator ? designatorText(object) : '');
  if (first !== undefined && second === undefined) return character(first);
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

type Converter = (object: Value) => Optional;

function floatConversions(nodes: TypeNode[]): ((real: Value) => Float)[] {
  return [coerceToSingle, coerceToDouble].filter((_, index) =>
    nodes.some((node) => node.kind === 'range' && node.format === ['single', 'double'][index]),
  );
}

function complexConverter(part: TypeNode, test: TypeTest): Converter {
  const conversions = floatConversions(leavesOfType(part));
  const isPart = testOfNode(part);
  return (object) => {
    if (!isNumber(object)) return undefined;
    // A rational is its own complex, so it need only be fit to be the real part.
    if (isRational(object) && isPart(object)) return object;
    const [real, imaginary] = isReal(object) ? [object, 0] : [object.real, object.imaginary];
    const own = isFloat(real)
      ? [real instanceof DoubleFloat ? coerceToDouble : coerceToSingle]
      : [];
    return [...own, ...conversions]
      .map((convert) => new Complex(convert(real), convert(imaginary)))
      .find(test);
  };
}

function makeConverter(type: Value, test: TypeTest): Converter {
  const isWithin = (name: string) => type !== null && isSubtype(type, cl(name));
  const node = parseType(type);
  const checked = (convert: (object: Value) => Value) => (object: Value) => {
    const result = convert(object);
    return test(result) ? result : undefined;
  };
  if (node.kind === 'complex') return complexConverter(node.part, test);
  if (isWithin('COMPLEX')) return complexConverter(parseType(cl('FLOAT')), test);
  if (isWithin('FLOAT')) {
    const conversions = floatConversions(leavesOfType(node));
    return (object) =>
      isReal(object) ? conversions.map((convert) => convert(object)).find(test) : undefined;
  }
  if (isWithin('SEQUENCE')) return checked((object) => coerceSequence(object, type));
  if (isWithin('CHARACTER')) return checked(coerceToCharacter);
  return isWithin('FUNCTION') ? checked(coerceToFunction) : () => undefined;
}

/** Keyed by the type's cached test, so that the two go out of date together. */
const converters = new WeakMap<TypeTest, Converter>();

export function coerce(object: Value, type: Value): Value {
  const test = typeTest(type);
  if (test(object)) return object;
  let converter = converters.get(test);
  if (converter === undefined) {
    converter = makeConverter(type, test);
    converters.set(test, converter);
  }
  const result = converter(object);
  return result === undefined ? coercionFailure(object, type) : result;
}

/** Complexes have no specialized representations, so each type of part is its own upgrade. */
export function upgradedComplexPartType(type: Value, _environment?: Value): Value {
  if (isSubtype(type, cl('REAL')) === false) simpleError('~s is not a subtype of REAL.', type);
  return type;
}
