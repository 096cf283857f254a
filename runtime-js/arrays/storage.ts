import { toCode } from '../characters/index.ts';
import { raise, simpleError, typeError } from '../conditions/index.ts';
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
export const INTEGER_KIND_RANGES = new Map<ElementKind, readonly [number, number]>([
  ['bit', [0, 2]],
  ['u2', [0, 2 ** 2]],
  ['u4', [0, 2 ** 4]],
  ['u7', [0, 2 ** 7]],
  ['u8', [0, 2 ** 8]],
  ['s8', [-(2 ** 7), 2 ** 7]],
  ['u15', [0, 2 ** 15]],
  ['u16', [0, 2 ** 16]],
  ['s16', [-(2 ** 15), 2 ** 15]],
  ['u31', [0, 2 ** 31]],
  ['u32', [0, 2 ** 32]],
  ['s32', [-(2 ** 31), 2 ** 31]],
  ['u52', [0, 2 ** 52]],
  ['fixnum', [-(2 ** 52), 2 ** 52]],
  ['u63', [0, 2 ** 63]],
  ['u64', [0, 2 ** 64]],
  ['s64', [-(2 ** 63), 2 ** 63]],
]);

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
    const range = INTEGER_KIND_RANGES.get(kind);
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
  return Array.isArray(vector) ? vector[index] : readSpecialized(vector, index);
}

function readSpecialized(vector: Exclude<SimpleVector, Value[]>, index: number): Value {
  if (ArrayBuffer.isView(vector)) return readTyped(vector, index);
  if (vector instanceof LispString) return character(vector.codeAt(index));
  return vector.kind === 'nil'
    ? simpleError('An array of element type NIL has no elements to read.')
    : vector.data[index];
}

export function readTyped(vector: TypedVector, index: number): Value {
  if (vector instanceof Uint8Array) return vector[index];
  if (vector instanceof Float64Array) return new DoubleFloat(vector[index]);
  return vector instanceof Float32Array ? new SingleFloat(vector[index]) : vector[index];
}

export function writeTyped(vector: TypedVector, index: number, value: Value): void {
  const isOctet = typeof value === 'number' && (value & 255) === value;
  if (isOctet && vector instanceof Uint8Array) vector[index] = value;
  else if (value instanceof DoubleFloat && vector instanceof Float64Array)
    vector[index] = value.value;
  else vector[index] = rawElement(elementKind(vector), value);
}

export function writeElement(vector: SimpleVector, index: number, value: Value): void {
  if (Array.isArray(vector)) vector[index] = value;
  else writeSpecialized(vector, index, value);
}

function writeSpecialized(
  vector: Exclude<SimpleVector, Value[]>,
  index: number,
  value: Value,
): void {
  if (ArrayBuffer.isView(vector)) {
    writeTyped(vector, index, value);
  } else if (vector instanceof LispString) {
    const fits = value instanceof Character && !vector.isBase;
    vector.setCode(index, fits ? value.code : rawElement(elementKind(vector), value));
  } else {
    vector.data[index] = rawElement(vector.kind, value);
  }
}

/** The JavaScript array behind a vector. Two of the same kind hold the same things. */
function rawData(vector: Exclude<SimpleVector, LispString>): TypedVector {
  return (vector instanceof TaggedVector ? vector.data : vector) as TypedVector;
}

export const TYPED_ARRAYS = {
  u8: Uint8Array,
  s8: Int8Array,
  u16: Uint16Array,
  s16: Int16Array,
  u32: Uint32Array,
  s32: Int32Array,
  single: Float32Array,
  double: Float64Array,
};

export function isTypedKind(kind: string): kind is TypedKind {
  return kind in TYPED_ARRAYS;
}

/** The engine ends the process, rather than throw, when an array outgrows this. */
const MOST_ELEMENTS = 2 ** 27;

function checkRoom(length: number): void {
  if (length > MOST_ELEMENTS) raise('storage-condition', {}, 'No room for ~d elements.', length);
}

export function makeGeneralVector(length: number, initial: Optional = 0): Value[] {
  checkRoom(length);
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
  const fitsByte = (INTEGER_KIND_RANGES.get(kind)?.[1] ?? 0) <= 256;
  if (fitsByte) return new TaggedVector(kind, new Uint8Array(length).fill(raw));
  checkRoom(length);
  // An array that is grown, unlike one made at its size, is known to the engine to have no holes.
  const data: number[] = [];
  while (data.length < length) data.push(raw);
  return new TaggedVector(kind, data);
}

/** A vector of kind `t` takes over the array. */
export function vectorOfElements(kind: ElementKind, elements: Value[]): SimpleVector {
  if (kind === 't') return elements;
  if (kind === 'character') return stringOfCodes(elements.map((element) => toCode(element)));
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
    // The engine's `fill` costs more to call than a short loop does to run.
    for (let index = start; index < end; index++) vector[index] = value;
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
  if (Array.isArray(target) && Array.isArray(source) && target !== source) {
    // Apart from `copyRaw`, so that the engine sees only general vectors here.
    for (let index = 0; index < count; index++) target[to + index] = source[from + index];
  } else if (
    target instanceof LispString &&
    source instanceof LispString &&
    (source.isBase || !target.isBase)
  ) {
    const isBackward = target === source && to > from;
    for (let step = 0; step < count; step++) {
      const index = isBackward ? count - 1 - step : step;
      target.setCode(to + index, source.codeAt(from + index));
    }
  } else if (elementKind(target) === elementKind(source)) {
    copyRaw(rawData(target as TypedVector), to, rawData(source as TypedVector), from, count);
  } else {
    for (let index = 0; index < count; index++) {
      writeElement(target, to + index, readElement(source, from + index));
    }
  }
}

/** Below this many elements, a loop beats a call to the engine's block copy. */
const BLOCK_COPY_MINIMUM = 32;

function copyRaw(
  target: TypedVector,
  to: number,
  source: TypedVector,
  from: number,
  count: number,
): void {
  if (count >= BLOCK_COPY_MINIMUM && ArrayBuffer.isView(source)) {
    target.set(source.subarray(from, from + count), to);
  } else if (target === source && to > from) {
    for (let index = count - 1; index >= 0; index--) target[to + index] = source[from + index];
  } else {
    for (let index = 0; index < count; index++) target[to + index] = source[from + index];
  }
}
