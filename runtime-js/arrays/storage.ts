import { simpleError, typeError } from '../conditions/index.ts';
import {
  BASE_CHAR_LIMIT,
  Character,
  character,
  DoubleFloat,
  datum,
  type ElementKind,
  elementKind,
  isInteger,
  LispString,
  type Optional,
  type SimpleVector,
  SingleFloat,
  stringOfCodes,
  TaggedVector,
  type TypedKind,
  type TypedVector,
  type Value,
} from '../core/index.ts';

// Simple vectors of every element type. Nothing here checks an index.

/** The least integer of each kind and the first one above it, narrowest kinds first. */
export const INTEGER_KIND_RANGES: Partial<Record<ElementKind, readonly [number, number]>> = {
  bit: [0, 2],
  u8: [0, 2 ** 8],
  s8: [-(2 ** 7), 2 ** 7],
  u16: [0, 2 ** 16],
  s16: [-(2 ** 15), 2 ** 15],
  u32: [0, 2 ** 32],
  s32: [-(2 ** 31), 2 ** 31],
  fixnum: [-(2 ** 52), 2 ** 52],
  u64: [0, 2 ** 64],
  s64: [-(2 ** 63), 2 ** 63],
};

export function kindType(kind: ElementKind): Value {
  if (kind === 'single' || kind === 'double') return datum(`${kind}-float`);
  if (!/\d/.test(kind)) return datum(kind);
  return datum(`(${kind[0] === 'u' ? 'un' : ''}signed-byte ${kind.slice(1)})`);
}

function isCharacterKind(kind: ElementKind): kind is 'character' | 'base-char' {
  return kind === 'character' || kind === 'base-char';
}

/** What a vector of a kind other than `t` stores for an element, whose type this checks. */
function rawElement(kind: ElementKind, value: Value): number {
  if (isInteger(value)) {
    const range = INTEGER_KIND_RANGES[kind];
    if (range && value >= range[0] && value < range[1]) return value as number;
  } else if (value instanceof Character) {
    if (kind === 'character' || (kind === 'base-char' && value.code < BASE_CHAR_LIMIT)) {
      return value.code;
    }
  } else if (value instanceof DoubleFloat) {
    if (kind === 'double') return value.value;
  } else if (value instanceof SingleFloat && kind === 'single') {
    return value.value;
  }
  return typeError(value, kindType(kind));
}

export function readElement(vector: SimpleVector, index: number): Value {
  if (Array.isArray(vector)) return vector[index];
  if (vector instanceof LispString) return character(vector.codeAt(index));
  if (vector instanceof TaggedVector) {
    return vector.kind === 'nil'
      ? simpleError('An array of element type NIL has no elements to read.')
      : vector.data[index];
  }
  if (vector instanceof Float64Array) return new DoubleFloat(vector[index]);
  return vector instanceof Float32Array ? new SingleFloat(vector[index]) : vector[index];
}

export function writeElement(vector: SimpleVector, index: number, value: Value): void {
  if (Array.isArray(vector)) {
    vector[index] = value;
    return;
  }
  const raw = rawElement(elementKind(vector), value);
  if (vector instanceof LispString) vector.setCode(index, raw);
  else rawData(vector)[index] = raw;
}

/** The JavaScript array behind a vector. Two of the same kind hold the same things. */
function rawData(vector: Exclude<SimpleVector, LispString>): TypedVector {
  return (vector instanceof TaggedVector ? vector.data : vector) as TypedVector;
}

const TYPED_ARRAYS = {
  u8: Uint8Array,
  s8: Int8Array,
  u16: Uint16Array,
  s16: Int16Array,
  u32: Uint32Array,
  s32: Int32Array,
  single: Float32Array,
  double: Float64Array,
};

function isTypedKind(kind: ElementKind): kind is TypedKind {
  return kind in TYPED_ARRAYS;
}

export function makeGeneralVector(length: number, initial: Optional = 0): Value[] {
  const vector = new Array<Value>(length);
  for (let index = 0; index < length; index++) vector[index] = initial;
  return vector;
}

export function makeSimpleVector(
  kind: ElementKind,
  length: number,
  initial?: Optional,
): SimpleVector {
  if (kind === 't') return makeGeneralVector(length, initial);
  const raw = initial === undefined ? 0 : rawElement(kind, initial);
  if (isCharacterKind(kind)) {
    const string = stringOfCodes(makeGeneralVector(length, raw) as number[]);
    string.isBase = kind === 'base-char';
    return string;
  }
  if (isTypedKind(kind)) {
    const vector = new TYPED_ARRAYS[kind](length);
    return initial === undefined ? vector : vector.fill(raw);
  }
  const fitsByte = (INTEGER_KIND_RANGES[kind]?.[1] ?? 0) <= 256;
  const data = fitsByte ? new Uint8Array(length).fill(raw) : makeGeneralVector(length, raw);
  return new TaggedVector(kind, data as TaggedVector['data']);
}

/** A vector of kind `t` takes over the array. */
export function vectorOfElements(kind: ElementKind, elements: Value[]): SimpleVector {
  if (kind === 't') return elements;
  const vector = makeSimpleVector(kind, elements.length);
  for (let index = 0; index < elements.length; index++) {
    writeElement(vector, index, elements[index]);
  }
  return vector;
}

export function sliceVector(vector: SimpleVector, start: number, end: number): SimpleVector {
  if (vector instanceof LispString) {
    const slice =
      vector.codes === null
        ? new LispString(end - start, vector.text.slice(start, end), null)
        : stringOfCodes(vector.codes.slice(start, end));
    slice.isBase = vector.isBase;
    return slice;
  }
  return vector instanceof TaggedVector
    ? new TaggedVector(vector.kind, vector.data.slice(start, end))
    : vector.slice(start, end);
}

export function fillVector(vector: SimpleVector, value: Value, start: number, end: number): void {
  if (Array.isArray(vector)) {
    vector.fill(value, start, end);
    return;
  }
  const raw = rawElement(elementKind(vector), value);
  if (!(vector instanceof LispString)) rawData(vector).fill(raw, start, end);
  else for (let index = start; index < end; index++) vector.setCode(index, raw);
}

/** The two ranges may overlap. */
export function copyElements(
  target: SimpleVector,
  to: number,
  source: SimpleVector,
  from: number,
  count: number,
): void {
  if (target === source && to > from) {
    copyElements(target, to, sliceVector(source, from, from + count), 0, count);
  } else if (Array.isArray(target) || elementKind(target) !== elementKind(source)) {
    for (let index = 0; index < count; index++) {
      writeElement(target, to + index, readElement(source, from + index));
    }
  } else if (target instanceof LispString) {
    for (let index = 0; index < count; index++) {
      target.setCode(to + index, (source as LispString).codeAt(from + index));
    }
  } else {
    const output = rawData(target);
    const input = rawData(source as typeof target);
    if (count > 32 && ArrayBuffer.isView(input)) output.set(input.subarray(from, from + count), to);
    else for (let index = 0; index < count; index++) output[to + index] = input[from + index];
  }
}
