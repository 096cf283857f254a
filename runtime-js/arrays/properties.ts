import {
  arrayToList,
  cl,
  constant,
  elementKind,
  LispArray,
  type List,
  TaggedVector,
  twoValues,
  type Value,
} from '../core/index.ts';
import { checkArray, checkIndex, dimensionsOf, totalSize } from './access.ts';
import { kindType } from './storage.ts';

export const ARRAY_SIZE_LIMIT = 0x7fffffff;
export const ARRAY_RANK_LIMIT = 129;

export const $arrayRankLimit = constant(cl('ARRAY-RANK-LIMIT'), ARRAY_RANK_LIMIT);
export const $arrayDimensionLimit = constant(cl('ARRAY-DIMENSION-LIMIT'), ARRAY_SIZE_LIMIT);
export const $arrayTotalSizeLimit = constant(cl('ARRAY-TOTAL-SIZE-LIMIT'), ARRAY_SIZE_LIMIT);

export function simpleVectorP(value: Value): boolean {
  return Array.isArray(value);
}

export function simpleBitVectorP(value: Value): boolean {
  return value instanceof TaggedVector && value.kind === 'bit';
}

export function arrayRank(array: Value): number {
  return dimensionsOf(checkArray(array)).length;
}

export function arrayDimensions(array: Value): List {
  return arrayToList(dimensionsOf(checkArray(array)));
}

export function arrayDimension(array: Value, axis: Value): number {
  const dimensions = dimensionsOf(checkArray(array));
  return dimensions[checkIndex(axis, dimensions.length)];
}

export function arrayTotalSize(array: Value): number {
  return totalSize(checkArray(array));
}

export function arrayElementType(array: Value): Value {
  return kindType(elementKind(checkArray(array)));
}

/** Every array that is not simple can be adjusted in place. */
export function adjustableArrayP(array: Value): boolean {
  const checked = checkArray(array);
  return checked instanceof LispArray && !checked.isSimple;
}

export function arrayDisplacement(array: Value): Value {
  const checked = checkArray(array);
  return checked instanceof LispArray && checked.isDisplaced
    ? twoValues(checked.storage, checked.offset)
    : twoValues(null, 0);
}

/** Of an array that is not displaced. */
export function arrayStorage(array: Value): Value {
  return array instanceof LispArray ? array.storage : array;
}
