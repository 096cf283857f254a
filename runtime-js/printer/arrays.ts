import { dimensionsOf, kindType, rowMajorAref, vectorLength } from '../arrays/index.ts';
import {
  type AnyArray,
  arrayToList,
  cl,
  elementKind,
  isVector,
  LispArray,
  list,
  type Value,
} from '../core/index.ts';
import type { LispStream } from '../streams/index.ts';
import { descend, outputObject, prin1Text, writeUnreadable } from './output.ts';
import { printedIdentity } from './unreadable.ts';
import { $printArray, $printLength, $printReadably, printLimit } from './variables.ts';

/** The dimensions of what is printed: a fill pointer cuts a vector short. */
export function printedDimensions(array: AnyArray): number[] {
  return isVector(array) ? [vectorLength(array)] : dimensionsOf(array);
}

/** Whether `#(...)` or `#nA(...)` is how the array is to be printed. */
export function hasElementSyntax(array: AnyArray): boolean {
  const kind = elementKind(array);
  if ($printReadably.value === null) return $printArray.value !== null && kind !== 'nil';
  // The reader takes every dimension after a zero to be zero.
  const dimensions = dimensionsOf(array);
  const zero = dimensions.indexOf(0);
  return kind === 't' && (zero < 0 || !dimensions.slice(zero).some((size) => size > 0));
}

export function isPrintedAsBits(array: AnyArray): boolean {
  const isShown = $printArray.value !== null || $printReadably.value !== null;
  return isShown && elementKind(array) === 'bit' && isVector(array);
}

export function outputArray(array: AnyArray, stream: LispStream): void {
  const dimensions = printedDimensions(array);
  const kind = elementKind(array);
  if (isPrintedAsBits(array)) {
    let text = '#*';
    for (let index = 0; index < dimensions[0]; index++) text += rowMajorAref(array, index);
    stream.writeText(text);
  } else if (hasElementSyntax(array)) {
    if (dimensions.length !== 1) stream.writeText(`#${dimensions.length}A`);
    outputSlice(array, stream, dimensions, 0, dimensions.length === 1 ? '#(' : '(');
  } else if ($printReadably.value !== null && kind !== 'nil') {
    stream.writeText(`#A(${prin1Text(arrayToList(dimensions))} ${prin1Text(kindType(kind))} . `);
    outputSlice(array, stream, dimensions, 0);
    stream.writeText(')');
  } else {
    writeUnreadable(array, stream, typeOfArray(array), printedIdentity(array));
  }
}

function typeOfArray(array: AnyArray): Value {
  const isSimple = !(array instanceof LispArray) || array.isSimple;
  const kind = elementKind(array);
  const dimensions = dimensionsOf(array);
  if (isSimple && dimensions.length === 1 && (kind === 't' || kind === 'bit')) {
    return list(cl(kind === 't' ? 'SIMPLE-VECTOR' : 'SIMPLE-BIT-VECTOR'), dimensions[0]);
  }
  return list(cl(isSimple ? 'SIMPLE-ARRAY' : 'ARRAY'), kindType(kind), arrayToList(dimensions));
}

/** Prints slice number `slice` of those that have these trailing dimensions. */
function outputSlice(
  array: AnyArray,
  stream: LispStream,
  dimensions: number[],
  slice: number,
  opening = '(',
): void {
  if (dimensions.length === 0) {
    outputObject(rowMajorAref(array, slice), stream);
    return;
  }
  const [size, ...inner] = dimensions;
  descend(stream, () => {
    stream.writeText(opening);
    for (let index = 0; index < size; index++) {
      if (index > 0) stream.writeText(' ');
      if (index >= printLimit($printLength)) {
        stream.writeText('...');
        break;
      }
      outputSlice(array, stream, inner, slice * size + index);
    }
    stream.writeText(')');
  });
}
