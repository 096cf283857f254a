import {
  checkSize,
  copyElements,
  dataOffset,
  dataVector,
  makeGeneralVector,
  makeSimpleVector,
  specifierParts,
  upgradedKind,
  vectorLength,
  vectorOfElements,
} from '../arrays/index.ts';
import { raise } from '../conditions/index.ts';
import { listp } from '../conses/index.ts';
import {
  type AnyArray,
  arrayToList,
  Cons,
  cl,
  type ElementKind,
  elementKind,
  hooks,
  isStringKind,
  isVector,
  LispArray,
  LispString,
  type Optional,
  type Value,
} from '../core/index.ts';
import { isPlainText, length, protocolOf, sequenceToArray } from './traversal.ts';

/** What a type specifier asks of a new sequence. */
export interface SequenceType {
  /** `*` is a vector of any element type, and `string` one of either character type. */
  readonly kind: ElementKind | 'list' | '*' | 'string' | 'sequence';
  /** Undefined when any length will do. */
  readonly fits?: (size: number) => boolean;
  readonly isSimple?: boolean;
}

const ANY = cl('*');

function sized(kind: SequenceType['kind'], size: Optional, isSimple = false): SequenceType {
  return { kind, fits: typeof size === 'number' ? (given) => given === size : undefined, isSimple };
}

function allowsSize(type: SequenceType | undefined, size: number): boolean {
  return type?.fits?.(size) ?? true;
}

function vectorKind(elementType: Optional): ElementKind | '*' {
  return elementType === undefined || elementType === ANY ? '*' : upgradedKind(elementType);
}

function arrayType(args: Value[], isSimple: boolean): SequenceType | undefined {
  const [elementType, shape] = args;
  const isRankOne = shape === 1 || (shape instanceof Cons && shape.cdr === null);
  const size = shape instanceof Cons ? shape.car : undefined;
  return isRankOne ? sized(vectorKind(elementType), size, isSimple) : undefined;
}

function consType(rest: Optional): SequenceType {
  const tail = rest === undefined || rest === ANY ? undefined : parseSequenceType(rest);
  return { kind: 'list', fits: (size) => size > 0 && allowsSize(tail, size - 1) };
}

function unionType(types: (SequenceType | undefined)[]): SequenceType | undefined {
  const parts = types.filter((type) => type !== undefined);
  if (parts.length === 0 || parts.length < types.length) return undefined;
  const kinds = new Set(parts.map((type) => type.kind));
  const isText = [...kinds].every((kind) => /char|string|nil/.test(kind));
  if (kinds.size > 1 && !isText) return sized('sequence', undefined);
  return {
    kind: kinds.size > 1 ? 'string' : parts[0].kind,
    fits: (size) => parts.some((type) => allowsSize(type, size)),
    isSimple: parts.every((type) => type.isSimple),
  };
}

function intersectionType(types: (SequenceType | undefined)[]): SequenceType | undefined {
  const parts = types.filter((type) => type !== undefined);
  const isVague = (type: SequenceType): boolean => type.kind === '*' || type.kind === 'sequence';
  const chosen = parts.find((type) => !isVague(type)) ?? parts.find((type) => type.kind === '*');
  return (
    chosen && {
      kind: chosen.kind,
      fits: (size) => parts.every((type) => allowsSize(type, size)),
      isSimple: parts.some((type) => type.isSimple),
    }
  );
}

/** Undefined unless the specifier is recognizably a subtype of `list` or `vector`. */
export function parseSequenceType(specifier: Value): SequenceType | undefined {
  const [name, args] = specifierParts(specifier);
  const isSimple = name.startsWith('SIMPLE-');
  switch (isSimple ? name.slice(7) : name) {
    case 'LIST':
      return sized('list', undefined);
    case 'NULL':
      return sized('list', 0);
    case 'CONS':
      return consType(args[1]);
    case 'STRING':
      return sized('string', args[0], isSimple);
    case 'BASE-STRING':
      return sized('base-char', args[0], isSimple);
    case 'BIT-VECTOR':
      return sized('bit', args[0], isSimple);
    case 'VECTOR':
      return isSimple ? sized('t', args[0], true) : sized(vectorKind(args[0]), args[1]);
    case 'ARRAY':
      return arrayType(args, isSimple);
    case 'SEQUENCE':
      return sized('sequence', undefined);
    case 'OR':
      return unionType(args.map(parseSequenceType));
    case 'AND':
      return intersectionType(args.map(parseSequenceType));
    default:
      return undefined;
  }
}

/** The kind of a new sequence of this type. */
export function concreteKind({ kind }: SequenceType): ElementKind | 'list' | undefined {
  if (kind === 'sequence') return undefined;
  return kind === '*' ? 't' : kind === 'string' ? 'character' : kind;
}

function badType(specifier: Value, datum: Value, control: string, ...args: Value[]): never {
  return raise('simple-type-error', { datum, 'expected-type': specifier }, control, ...args);
}

/** The kind of a new sequence of this type and size, or a prototype of the user's class. */
function resultKind(specifier: Value, size: number): ElementKind | 'list' | object {
  const type = parseSequenceType(specifier);
  // A compound specifier is itself a sequence, but no object is of type NIL.
  const expected = listp(specifier) ? null : cl('SEQUENCE');
  if (type === undefined) {
    const prototype = hooks.sequences?.prototypeOf(specifier);
    if (prototype) return prototype as object;
    return badType(expected, specifier, '~S is a bad type specifier for sequences.', specifier);
  }
  if (!allowsSize(type, size)) {
    const control = 'The length requested (~S) does not match the type restriction in ~S.';
    badType(specifier, size, control, size, specifier);
  }
  return (
    concreteKind(type) ??
    badType(expected, specifier, '~S is too vague a type for a new sequence.', specifier)
  );
}

function sequenceOfKind(kind: ElementKind | 'list' | object, elements: Value[]): Value {
  if (typeof kind === 'object') return protocolOf(kind).makeLike(kind, elements);
  return kind === 'list' ? arrayToList(elements) : vectorOfElements(kind, elements);
}

export function sequenceOfType(specifier: Value, elements: Value[]): Value {
  return sequenceOfKind(resultKind(specifier, elements.length), elements);
}

export function makeSequence(specifier: Value, size: Value, initial?: Optional): Value {
  const count = checkSize(size);
  const kind = resultKind(specifier, count);
  if (typeof kind === 'string' && kind !== 'list') return makeSimpleVector(kind, count, initial);
  return sequenceOfKind(kind, makeGeneralVector(count, initial ?? null));
}

function isOfKind(
  sequence: Value,
  kind: SequenceType['kind'],
  isSimple: Optional | boolean,
): boolean {
  if (listp(sequence)) return kind === 'list';
  if (!isVector(sequence) || (isSimple && sequence instanceof LispArray)) return false;
  const actual = elementKind(sequence);
  return kind === '*' || kind === actual || (kind === 'string' && isStringKind(actual));
}

/** The sequence itself if it is of the type, else a new one with the same elements. */
export function coerceSequence(sequence: Value, specifier: Value): Value {
  const elements = sequenceToArray(sequence);
  const kind = resultKind(specifier, elements.length);
  const type = parseSequenceType(specifier);
  if (type && isOfKind(sequence, type.kind, type.isSimple)) return sequence;
  return sequenceOfKind(kind, elements);
}

function concatenateVectors(kind: ElementKind, vectors: AnyArray[]): Value {
  const result = makeSimpleVector(
    kind,
    vectors.reduce((sum, vector) => sum + vectorLength(vector), 0),
  );
  let filled = 0;
  for (const vector of vectors) {
    const size = vectorLength(vector);
    copyElements(result, filled, dataVector(vector), dataOffset(vector), size);
    filled += size;
  }
  return result;
}

function concatenateOfKind(kind: ElementKind | 'list' | object, sequences: Value[]): Value {
  if (kind === 'character' && sequences.every(isPlainText)) {
    let text = '';
    for (const string of sequences) text += string.cachedText;
    return new LispString(text.length, text, null);
  }
  if (typeof kind === 'string' && kind !== 'list' && sequences.every(isVector)) {
    return concatenateVectors(kind, sequences);
  }
  return sequenceOfKind(kind, ([] as Value[]).concat(...sequences.map(sequenceToArray)));
}

export function concatenate(specifier: Value, ...sequences: Value[]): Value {
  const size = sequences.reduce((sum: number, sequence) => sum + length(sequence), 0);
  return concatenateOfKind(resultKind(specifier, size), sequences);
}

// What the compiler calls when it knows the result type. It names the kind by a string.

export function concatenateKnown(kind: LispString, ...sequences: Value[]): Value {
  return concatenateOfKind(kind.text as ElementKind | 'list', sequences);
}

export function coerceKnown(
  sequence: Value,
  kind: LispString,
  accepted: LispString,
  isSimple: Value,
): Value {
  if (isOfKind(sequence, accepted.text as SequenceType['kind'], isSimple)) return sequence;
  return sequenceOfKind(kind.text as ElementKind | 'list', sequenceToArray(sequence));
}
