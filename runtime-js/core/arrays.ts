import { LispString } from './strings.ts';
import type { Value } from './values.ts';

/** An upgraded array element type. `u8` is `(unsigned-byte 8)` and `s8` is `(signed-byte 8)`. */
export type ElementKind = 't' | 'character' | 'base-char' | TypedKind | TaggedKind;
export type TypedKind = 'u8' | 's8' | 'u16' | 's16' | 'u32' | 's32' | 'single' | 'double';
export type TaggedKind = 'nil' | 'bit' | 'fixnum' | 'u64' | 's64' | NarrowedKind;
/** What a signed and an unsigned kind have in common must upgrade to a kind within both. */
type NarrowedKind = 'u2' | 'u4' | 'u7' | 'u15' | 'u31' | 'u52' | 'u63';

export type TypedVector =
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/**
 * A simple vector whose element type has no typed array of its own. Bits take a byte each; the
 * other kinds hold Lisp integers in a plain array, which keeps small ones unboxed.
 */
export class TaggedVector {
  declare readonly kind: TaggedKind;
  declare readonly data: Uint8Array | (number | bigint)[];
  declare readonly length: number;

  constructor(kind: TaggedKind, data: Uint8Array | (number | bigint)[]) {
    this.kind = kind;
    this.data = data;
    this.length = data.length;
  }

  /** Compiled code reads any simple string this way, and that includes a vector of kind `nil`. */
  codeAt(): never {
    throw new TypeError('An array of element type NIL has no elements to read.');
  }
}

/** A simple array of rank 1. A `simple-vector` is a plain JavaScript array. */
export type SimpleVector = Value[] | LispString | TypedVector | TaggedVector;

/** Any other array: of another rank, or adjustable, displaced or with a fill pointer. */
export class LispArray {
  declare readonly kind: ElementKind;
  declare dimensions: number[];
  /** The elements in row-major order, or the array that this one is displaced to. */
  declare storage: SimpleVector | LispArray;
  /** False when adjustable, displaced or given a fill pointer. */
  declare readonly isSimple: boolean;
  declare isDisplaced: boolean;
  declare offset: number;
  /** -1 when there is none. */
  declare fillPointer: number;

  constructor(
    kind: ElementKind,
    dimensions: number[],
    storage: SimpleVector | LispArray,
    isSimple: boolean,
  ) {
    this.kind = kind;
    this.dimensions = dimensions;
    this.storage = storage;
    this.isSimple = isSimple;
    this.isDisplaced = false;
    this.offset = 0;
    this.fillPointer = -1;
  }
}

export type AnyArray = SimpleVector | LispArray;

export function isSimpleVector(value: unknown): value is SimpleVector {
  return (
    Array.isArray(value) ||
    value instanceof LispString ||
    value instanceof TaggedVector ||
    ArrayBuffer.isView(value)
  );
}

export function isArray(value: unknown): value is AnyArray {
  return isSimpleVector(value) || value instanceof LispArray;
}

export function isVector(value: unknown): value is AnyArray {
  return isSimpleVector(value) || (value instanceof LispArray && value.dimensions.length === 1);
}

/** A simple vector that can hold nothing. NIL is a subtype of `character`, so it is a string. */
export function isNilVector(value: unknown): value is TaggedVector {
  return value instanceof TaggedVector && value.kind === 'nil';
}

export function isStringKind(kind: ElementKind | 'string' | undefined): boolean {
  return kind === 'character' || kind === 'base-char' || kind === 'nil';
}

export function isString(value: unknown): value is LispString | LispArray {
  return (
    value instanceof LispString ||
    (value instanceof LispArray && value.dimensions.length === 1 && isStringKind(value.kind)) ||
    isNilVector(value)
  );
}

export function elementKind(array: AnyArray): ElementKind {
  if (Array.isArray(array)) return 't';
  if (array instanceof LispString) return array.isBase ? 'base-char' : 'character';
  if (array instanceof LispArray || array instanceof TaggedVector) return array.kind;
  if (array instanceof Uint8Array) return 'u8';
  if (array instanceof Float64Array) return 'double';
  if (array instanceof Float32Array) return 'single';
  if (array instanceof Uint32Array) return 'u32';
  if (array instanceof Int32Array) return 's32';
  if (array instanceof Uint16Array) return 'u16';
  return array instanceof Int16Array ? 's16' : 's8';
}
