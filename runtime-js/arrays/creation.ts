import { simpleError, typeError } from '../conditions/index.ts';
import { listp, listToArray } from '../conses/index.ts';
import {
  type AnyArray,
  type ElementKind,
  elementKind,
  LispArray,
  type LispString,
  type Optional,
  type SimpleVector,
  T,
  type Value,
} from '../core/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import {
  checkArray,
  checkIndex,
  checkSize,
  dataOffset,
  dataVector,
  dimensionsOf,
  productOf,
  totalSize,
} from './access.ts';
import { hasFillPointer } from './fill-pointers.ts';
import { ARRAY_RANK_LIMIT } from './properties.ts';
import { copyElements, kindType, makeSimpleVector, vectorOfElements } from './storage.ts';
import { upgradedKind } from './upgrading.ts';

export function vector(...elements: Value[]): Value[] {
  return elements;
}

function parseDimensions(designator: Value): number[] {
  const dimensions = (listp(designator) ? listToArray(designator) : [designator]).map(checkSize);
  checkIndex(dimensions.length, ARRAY_RANK_LIMIT);
  checkSize(productOf(dimensions));
  return dimensions;
}

function flattenContents(contents: Value, dimensions: number[]): Value[] {
  let level = [contents];
  dimensions.forEach((size, axis) => {
    const next: Value[] = [];
    for (const sequence of level) {
      const row = sequenceToArray(sequence);
      if (row.length !== size) {
        const control = 'Malformed :INITIAL-CONTENTS: dimension ~S is ~S, but ~S is ~S long.';
        simpleError(control, axis, size, sequence, row.length);
      }
      for (const element of row) next.push(element);
    }
    level = next;
  });
  return level;
}

function checkDisplacement(target: Value, kind: ElementKind, end: number): AnyArray {
  const array = checkArray(target);
  if (elementKind(array) !== kind) {
    const control = 'An array of element type ~S cannot be displaced to one of element type ~S.';
    simpleError(control, kindType(kind), kindType(elementKind(array)));
  }
  if (end > totalSize(array)) simpleError('The displaced-to array is too small.');
  return array;
}

/** `make-array` once the element type has been upgraded. */
export function makeArrayOfKind(
  kind: ElementKind,
  dimensionsDesignator: Value,
  initialElement?: Optional,
  initialContents?: Optional,
  adjustable: Optional = null,
  fillPointer: Optional = null,
  displacedTo: Optional = null,
  displacedOffset?: Optional,
): AnyArray {
  const dimensions = parseDimensions(dimensionsDesignator);
  const size = productOf(dimensions);
  const offset = checkSize(displacedOffset === undefined ? 0 : displacedOffset);
  const sources = [initialElement, initialContents, displacedTo ?? undefined];
  if (sources.filter((source) => source !== undefined).length > 1) {
    simpleError('Only one of :INITIAL-ELEMENT, :INITIAL-CONTENTS and :DISPLACED-TO may be given.');
  }
  let storage: AnyArray;
  if (displacedTo !== null) storage = checkDisplacement(displacedTo, kind, offset + size);
  else if (offset > 0) simpleError(':DISPLACED-INDEX-OFFSET was given without :DISPLACED-TO.');
  else if (initialContents === undefined) storage = makeSimpleVector(kind, size, initialElement);
  else storage = vectorOfElements(kind, flattenContents(initialContents, dimensions));

  const isSimple = adjustable === null && fillPointer === null && displacedTo === null;
  if (isSimple && dimensions.length === 1) return storage;
  const array = new LispArray(kind, dimensions, storage, isSimple);
  array.isDisplaced = displacedTo !== null;
  array.offset = offset;
  if (fillPointer !== null) {
    if (dimensions.length !== 1) simpleError('Only vectors can have fill pointers.');
    array.fillPointer = fillPointer === T ? size : checkIndex(fillPointer, size + 1);
  }
  return array;
}

export function makeArray(
  dimensions: Value,
  elementType?: Optional,
  ...options: Optional[]
): AnyArray {
  const kind = elementType === undefined ? 't' : upgradedKind(elementType);
  return makeArrayOfKind(kind, dimensions, ...options);
}

// What the compiler calls when it knows the element type. It names the kind by a string.

export function makeKnownArray(
  kind: LispString,
  dimensions: Value,
  ...options: Optional[]
): AnyArray {
  return makeArrayOfKind(kind.text as ElementKind, dimensions, ...options);
}

export function makeKnownVector(kind: LispString, size: Value, initial?: Optional): SimpleVector {
  return makeSimpleVector(kind.text as ElementKind, checkSize(size), initial);
}

export function makeKnownSimpleArray(
  kind: LispString,
  dimensions: Value,
  initial?: Optional,
): AnyArray {
  if (typeof dimensions === 'number') return makeKnownVector(kind, dimensions, initial);
  const sizes = parseDimensions(dimensions);
  const storage = makeKnownVector(kind, productOf(sizes), initial);
  return sizes.length === 1 ? storage : new LispArray(elementKind(storage), sizes, storage, true);
}

/** Copies the elements whose subscripts are valid in both arrays. */
function copyOverlap(target: AnyArray, source: AnyArray): void {
  const targetSizes = dimensionsOf(target);
  const sourceSizes = dimensionsOf(source);
  const copyAxis = (axis: number, to: number, from: number): void => {
    const [targetSize, sourceSize] = [targetSizes[axis] ?? 1, sourceSizes[axis] ?? 1];
    const count = Math.min(targetSize, sourceSize);
    if (axis >= targetSizes.length - 1) {
      const start = dataOffset(source) + from * sourceSize;
      copyElements(dataVector(target), to * targetSize, dataVector(source), start, count);
      return;
    }
    for (let index = 0; index < count; index++) {
      copyAxis(axis + 1, to * targetSize + index, from * sourceSize + index);
    }
  };
  copyAxis(0, 0, 0);
}

export function adjustArray(
  array: Value,
  dimensions: Value,
  elementType?: Optional,
  initialElement?: Optional,
  initialContents?: Optional,
  fillPointer: Optional = null,
  displacedTo: Optional = null,
  displacedOffset?: Optional,
): AnyArray {
  const old = checkArray(array);
  const kind = elementKind(old);
  if (elementType !== undefined && upgradedKind(elementType) !== kind) {
    simpleError('The new element type, ~S, is incompatible with the old type.', elementType);
  }
  if (parseDimensions(dimensions).length !== dimensionsOf(old).length) {
    simpleError('The number of dimensions is not equal to the rank of the array.');
  }
  if (fillPointer !== null && !hasFillPointer(old)) {
    typeError(old, '(satisfies array-has-fill-pointer-p)');
  }
  const isAdjustable = old instanceof LispArray && !old.isSimple;
  const adjusted = makeArrayOfKind(
    kind,
    dimensions,
    initialElement,
    initialContents,
    isAdjustable ? T : null,
    fillPointer ?? (hasFillPointer(old) ? old.fillPointer : null),
    displacedTo,
    displacedOffset,
  );
  if (initialContents === undefined && displacedTo === null) copyOverlap(adjusted, old);
  if (!isAdjustable) return adjusted;
  for (let target = displacedTo; target instanceof LispArray; target = target.storage) {
    if (target === old) simpleError('An array cannot be displaced to itself.');
  }
  return Object.assign(old, adjusted);
}
