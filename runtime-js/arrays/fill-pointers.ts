import { simpleError, typeError } from '../conditions/index.ts';
import { LispArray, type Optional, type Value } from '../core/index.ts';
import {
  checkArray,
  checkIndex,
  checkSize,
  dataOffset,
  dataVector,
  elementAt,
  setElementAt,
} from './access.ts';
import { copyElements, makeSimpleVector } from './storage.ts';

export function hasFillPointer(value: Value): value is LispArray {
  return value instanceof LispArray && value.fillPointer >= 0;
}

function checkFillPointer(value: Value): LispArray {
  if (hasFillPointer(value)) return value;
  return typeError(value, '(and vector (satisfies array-has-fill-pointer-p))');
}

export function arrayHasFillPointerP(array: Value): boolean {
  return hasFillPointer(checkArray(array));
}

export function fillPointer(vector: Value): number {
  return checkFillPointer(vector).fillPointer;
}

export function setFillPointer(value: Value, vector: Value): number {
  const checked = checkFillPointer(vector);
  checked.fillPointer = checkIndex(value, checked.dimensions[0] + 1);
  return checked.fillPointer;
}

export function vectorPush(element: Value, vector: Value): Value {
  const checked = checkFillPointer(vector);
  return checked.fillPointer < checked.dimensions[0] ? vectorPushExtend(element, vector) : null;
}

function extend(vector: LispArray, extension: number): void {
  const size = vector.dimensions[0];
  const storage = makeSimpleVector(vector.kind, checkSize(size + Math.max(extension, 1)));
  copyElements(storage, 0, dataVector(vector), dataOffset(vector), size);
  vector.storage = storage;
  vector.dimensions = [storage.length];
  vector.isDisplaced = false;
  vector.offset = 0;
}

export function vectorPushExtend(element: Value, vector: Value, extension?: Optional): number {
  const checked = checkFillPointer(vector);
  const index = checked.fillPointer;
  const least = extension === undefined ? 0 : checkSize(extension);
  if (index === checked.dimensions[0]) extend(checked, Math.max(least, index));
  setElementAt(element, checked, index);
  checked.fillPointer = index + 1;
  return index;
}

export function vectorPop(vector: Value): Value {
  const checked = checkFillPointer(vector);
  if (checked.fillPointer === 0) simpleError('There is nothing left to pop.');
  return elementAt(checked, --checked.fillPointer);
}
