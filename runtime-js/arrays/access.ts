import { raise, simpleError, typeError } from '../conditions/index.ts';
import {
  type AnyArray,
  cl,
  elementKind,
  isArray,
  isSimpleVector,
  LispArray,
  list,
  type SimpleVector,
  type TypedVector,
  type Value,
} from '../core/index.ts';
import { ARRAY_SIZE_LIMIT } from './properties.ts';
import { readElement, readTyped, writeElement, writeTyped } from './storage.ts';

export function checkArray(value: Value): AnyArray {
  return isArray(value) ? value : typeError(value, 'array');
}

function indexType(limit: number): Value {
  return list(cl('INTEGER'), 0, list(limit));
}

export function checkIndex(value: Value, limit: number): number {
  if (typeof value === 'number' && value >= 0 && value < limit) return value;
  return typeError(value, indexType(limit));
}

/** Checks a dimension, or the length of a new sequence. */
export function checkSize(value: Value): number {
  return checkIndex(value, ARRAY_SIZE_LIMIT);
}

export function invalidIndex(_array: Value, index: Value, limit: number): never {
  return raise(
    'simple-type-error',
    { datum: index, 'expected-type': indexType(limit) },
    'Invalid index ~S, should be a non-negative integer below ~S.',
    index,
    limit,
  );
}

export function indexInto(array: Value, index: Value, limit: number): number {
  if (typeof index === 'number' && index >= 0 && index < limit) return index;
  return invalidIndex(array, index, limit);
}

/** The result may be the array's own: don't change it. */
export function dimensionsOf(array: AnyArray): number[] {
  return array instanceof LispArray ? array.dimensions : [array.length];
}

export function productOf(dimensions: readonly number[]): number {
  let product = 1;
  for (let axis = 0; axis < dimensions.length; axis++) product *= dimensions[axis];
  return product;
}

export function totalSize(array: AnyArray): number {
  return array instanceof LispArray ? productOf(array.dimensions) : array.length;
}

export function vectorLength(vector: AnyArray): number {
  if (!(vector instanceof LispArray)) return vector.length;
  return vector.fillPointer >= 0 ? vector.fillPointer : vector.dimensions[0];
}

/** The simple vector that holds an array's elements, from `dataOffset` on. */
export function dataVector(array: AnyArray): SimpleVector {
  if (!(array instanceof LispArray)) return array;
  if (!array.isDisplaced) return array.storage as SimpleVector;
  if (array.offset + totalSize(array) > totalSize(array.storage)) {
    simpleError('The array is displaced to one that has since become too small.');
  }
  return dataVector(array.storage);
}

export function dataOffset(array: AnyArray): number {
  return array instanceof LispArray && array.isDisplaced
    ? array.offset + dataOffset(array.storage)
    : 0;
}

function isUndisplaced(array: AnyArray): array is LispArray & { storage: SimpleVector } {
  return array instanceof LispArray && !array.isDisplaced;
}

/** The index is not checked. */
export function elementAt(array: AnyArray, index: number): Value {
  if (isUndisplaced(array)) return readElement(array.storage, index);
  return readElement(dataVector(array), dataOffset(array) + index);
}

/** The index is not checked. */
export function setElementAt(value: Value, array: AnyArray, index: number): Value {
  if (isUndisplaced(array)) writeElement(array.storage, index, value);
  else writeElement(dataVector(array), dataOffset(array) + index, value);
  return value;
}

export function rowMajorAref(array: Value, index: Value): Value {
  const checked = checkArray(array);
  return elementAt(checked, indexInto(array, index, totalSize(checked)));
}

export function setRowMajorAref(value: Value, array: Value, index: Value): Value {
  const checked = checkArray(array);
  return setElementAt(value, checked, indexInto(array, index, totalSize(checked)));
}

function checkRank(array: Value, rank: number): number[] {
  const dimensions = dimensionsOf(checkArray(array));
  if (dimensions.length !== rank) {
    raise(
      'simple-type-error',
      { datum: array, 'expected-type': list(cl('ARRAY'), cl('*'), rank) },
      'Wrong number of subscripts, ~S, for array of rank ~S.',
      rank,
      dimensions.length,
    );
  }
  return dimensions;
}

function isTyped(value: Value): value is TypedVector {
  return ArrayBuffer.isView(value);
}

function vectorIndex(vector: Value, index: Value): number {
  const isKnown = vector instanceof LispArray && vector.dimensions.length === 1;
  return indexInto(vector, index, (isKnown ? vector.dimensions : checkRank(vector, 1))[0]);
}

/** The elements of a general vector that is adjustable or has a fill pointer, if the index fits. */
function growableElements(vector: Value, index: Value): Value[] | undefined {
  if (!(vector instanceof LispArray) || vector.isDisplaced || vector.dimensions.length !== 1)
    return undefined;
  const { storage } = vector;
  const fits = typeof index === 'number' && index >= 0 && index < vector.dimensions[0];
  return fits && Array.isArray(storage) ? storage : undefined;
}

export function vectorRef(vector: Value, index: Value): Value {
  const elements = growableElements(vector, index);
  return elements === undefined ? anyVectorRef(vector, index) : elements[index as number];
}

export function setVectorRef(value: Value, vector: Value, index: Value): Value {
  const elements = growableElements(vector, index);
  if (elements === undefined) setAnyVectorRef(value, vector, index);
  else elements[index as number] = value;
  return value;
}

function anyVectorRef(vector: Value, index: Value): Value {
  if (isTyped(vector)) return readTyped(vector, indexInto(vector, index, vector.length));
  if (vector instanceof LispArray || !isSimpleVector(vector)) {
    return elementAt(vector as LispArray, vectorIndex(vector, index));
  }
  return readElement(vector, indexInto(vector, index, vector.length));
}

function setAnyVectorRef(value: Value, vector: Value, index: Value): void {
  if (isTyped(vector)) {
    writeTyped(vector, indexInto(vector, index, vector.length), value);
  } else if (vector instanceof LispArray || !isSimpleVector(vector)) {
    setElementAt(value, vector as LispArray, vectorIndex(vector, index));
  } else {
    writeElement(vector, indexInto(vector, index, vector.length), value);
  }
}

function matrixIndex(array: Value, row: Value, column: Value): number {
  const dimensions =
    array instanceof LispArray && array.dimensions.length === 2
      ? array.dimensions
      : checkRank(array, 2);
  const width = dimensions[1];
  return indexInto(array, row, dimensions[0]) * width + indexInto(array, column, width);
}

export function matrixRef(array: Value, row: Value, column: Value): Value {
  return elementAt(array as AnyArray, matrixIndex(array, row, column));
}

export function setMatrixRef(value: Value, array: Value, row: Value, column: Value): Value {
  return setElementAt(value, array as AnyArray, matrixIndex(array, row, column));
}

function rowMajorIndex(array: Value, subscripts: Value[]): number {
  const dimensions = checkRank(array, subscripts.length);
  let index = 0;
  for (let axis = 0; axis < dimensions.length; axis++) {
    index = index * dimensions[axis] + indexInto(array, subscripts[axis], dimensions[axis]);
  }
  return index;
}

export function arrayRowMajorIndex(array: Value, ...subscripts: Value[]): number {
  return rowMajorIndex(array, subscripts);
}

export function aref(array: Value, ...subscripts: Value[]): Value {
  return elementAt(array as AnyArray, rowMajorIndex(array, subscripts));
}

export function setAref(value: Value, array: Value, ...subscripts: Value[]): Value {
  return setElementAt(value, array as AnyArray, rowMajorIndex(array, subscripts));
}

export function arrayInBoundsP(array: Value, ...subscripts: Value[]): boolean {
  return checkRank(array, subscripts.length).every((limit, axis) => {
    const index = subscripts[axis];
    if (typeof index === 'number') return index >= 0 && index < limit;
    return typeof index === 'bigint' ? false : typeError(index, 'integer');
  });
}

function checkSimpleVector(value: Value): Value[] {
  return Array.isArray(value) ? value : typeError(value, 'simple-vector');
}

export function svref(vector: Value, index: Value): Value {
  return vectorRef(checkSimpleVector(vector), index);
}

export function setSvref(value: Value, vector: Value, index: Value): Value {
  return setVectorRef(value, checkSimpleVector(vector), index);
}

export function checkBitArray(value: Value): AnyArray {
  return isArray(value) && elementKind(value) === 'bit' ? value : typeError(value, '(array bit)');
}

function checkSimpleBitArray(value: Value): AnyArray {
  const isSimple = !(value instanceof LispArray) || value.isSimple;
  return isSimple ? checkBitArray(value) : typeError(value, '(simple-array bit)');
}

export function bit(array: Value, ...subscripts: Value[]): Value {
  return elementAt(checkBitArray(array), rowMajorIndex(array, subscripts));
}

export function setBit(value: Value, array: Value, ...subscripts: Value[]): Value {
  return setElementAt(value, checkBitArray(array), rowMajorIndex(array, subscripts));
}

export function sbit(array: Value, ...subscripts: Value[]): Value {
  return bit(checkSimpleBitArray(array), ...subscripts);
}

export function setSbit(value: Value, array: Value, ...subscripts: Value[]): Value {
  return setBit(value, checkSimpleBitArray(array), ...subscripts);
}
