import { makeArray, vectorOfElements } from '../arrays/index.ts';
import {
  Cons,
  elementsOf,
  type Integer,
  isProperList,
  isVector,
  LispArray,
  lispString,
  type Value,
  withBinding,
} from '../core/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import type { LispStream } from '../streams/index.ts';
import { readerError } from './errors.ts';
import { currentReadtable, readElements, readOperand } from './forms.ts';
import { $backquoteDepth } from './macro-characters.ts';
import { readToken, tokenError } from './tokens.ts';
import { $readSuppress } from './variables.ts';

/** Keeps a few characters of input from asking for all of memory. */
const ELEMENT_LIMIT = 2 ** 24;
const RANK_LIMIT = 129;
const TYPE_DEPTH_LIMIT = 16;

/** The last element is repeated to make up a stated length. */
function padded(
  elements: Value[],
  length: Integer | null,
  stream: LispStream,
  start: number,
): Value[] {
  if (length === null || length === elements.length) return elements;
  if (length < elements.length || elements.length === 0) {
    const control = 'A vector of length ~a is written with ~a elements.';
    readerError(stream, start, control, length, elements.length);
  }
  if (length > ELEMENT_LIMIT) {
    readerError(stream, start, 'A stated length may be at most ~a.', ELEMENT_LIMIT);
  }
  while (elements.length < length) elements.push(elements[elements.length - 1]);
  return elements;
}

export function readVector(stream: LispStream, length: Integer | null, start: number): Value {
  const elements = elementsOf(readElements(stream, 0x29, start, false));
  return $readSuppress.value === null ? padded(elements, length, stream, start) : null;
}

export function readBitVector(stream: LispStream, length: Integer | null, start: number): Value {
  const token = readToken(stream, stream.readCode(), currentReadtable());
  if ($readSuppress.value !== null) return null;
  if (token.escapeEnd >= 0 || /[^01]/.test(token.text)) {
    tokenError(stream, token, '#*~a is not a bit vector.', lispString(token.text));
  }
  return vectorOfElements('bit', padded(Array.from(token.text, Number), length, stream, start));
}

/** `#A(dimensions element-type . contents)`, which is how a specialized array prints readably. */
function typedArray(parts: Value, stream: LispStream, start: number): Value {
  if (!(parts instanceof Cons && parts.cdr instanceof Cons)) {
    return readerError(stream, start, '#A needs a rank, or dimensions and an element type.');
  }
  const dimensions = isProperList(parts.car) ? elementsOf(parts.car) : [parts.car];
  if (!dimensions.every((each) => typeof each === 'number')) {
    return readerError(stream, start, 'The dimensions of an array must be integers.');
  }
  if (dimensions.reduce((size, each) => size * each, 1) > ELEMENT_LIMIT) {
    readerError(stream, start, 'An array may be written with at most ~a elements.', ELEMENT_LIMIT);
  }
  // `make-array` would follow a circular list for ever.
  shapeOf(parts.cdr.cdr, dimensions.length, stream, start);
  if (isCircular(parts.cdr.car)) readerError(stream, start, 'The element type is circular.');
  return makeArray(parts.car, parts.cdr.car, undefined, parts.cdr.cdr);
}

function isCircular(tree: Value, depth = 0): boolean {
  if (!(tree instanceof Cons)) return false;
  if (depth > TYPE_DEPTH_LIMIT || !isProperList(tree)) return true;
  return elementsOf(tree).some((part) => isCircular(part, depth + 1));
}

export function readArray(stream: LispStream, rank: Integer | null, start: number): Value {
  const contents = withBinding($backquoteDepth, 0, () => readOperand(stream, start));
  if ($readSuppress.value !== null) return null;
  if (rank === null) return typedArray(contents, stream, start);
  if (rank >= RANK_LIMIT) {
    return readerError(stream, start, '#A needs a rank below ~a.', RANK_LIMIT);
  }
  const { dimensions, elements } = shapeOf(contents, Number(rank), stream, start);
  return rank === 1 ? elements : new LispArray('t', dimensions, elements, true);
}

function shapeOf(
  contents: Value,
  rank: number,
  stream: LispStream,
  start: number,
): { dimensions: number[]; elements: Value[] } {
  const dimensions: number[] = [];
  let elements = [contents];
  while (dimensions.length < rank) {
    const rows = elements.map((row) =>
      isProperList(row) || isVector(row) ? sequenceToArray(row) : undefined,
    );
    const dimension = rows[0]?.length ?? 0;
    if (rows.some((row) => row?.length !== dimension) || rows.length * dimension > ELEMENT_LIMIT) {
      readerError(
        stream,
        start,
        'The contents do not have the shape of an array of rank ~a.',
        rank,
      );
    }
    dimensions.push(dimension);
    elements = rows.flatMap((row) => row ?? []);
  }
  return { dimensions, elements };
}
