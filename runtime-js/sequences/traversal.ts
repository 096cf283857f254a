import {
  dataOffset,
  dataVector,
  elementAt,
  hasFillPointer,
  indexInto,
  invalidIndex,
  readElement,
  setElementAt,
  sliceVector,
  vectorLength,
  vectorOfElements,
} from '../arrays/index.ts';
import { raise, typeError } from '../conditions/index.ts';
import { hasMore, listp, listToArray, nthcdr } from '../conses/index.ts';
import {
  arrayToList,
  Cons,
  cl,
  elementKind,
  hooks,
  isVector,
  LispString,
  list,
  type Optional,
  type Value,
} from '../core/index.ts';

// The few operations that know how each kind of sequence is stored. All others are built on them.

/** Operations on instances of the user's subclasses of `sequence`. Bounds are already checked. */
export interface SequenceProtocol {
  includes(value: Value): boolean;
  length(sequence: Value): number;
  elt(sequence: Value, index: Value): Value;
  setElt(value: Value, sequence: Value, index: Value): Value;
  elements(sequence: Value, start: number, end: number): Value[];
  store(sequence: Value, start: number, elements: Value[]): void;
  makeLike(sequence: Value, elements: Value[]): Value;
  adjust(sequence: Value, elements: Value[]): Value;
  /** An instance to pass to `makeLike`, if the type names such a class. */
  prototypeOf(specifier: Value): Optional;
}

declare module '../core/hooks.ts' {
  interface Hooks {
    sequences?: SequenceProtocol;
  }
}

/** For what is neither a list nor a vector. */
export function protocolOf(sequence: Value): SequenceProtocol {
  return hooks.sequences?.includes(sequence) ? hooks.sequences : typeError(sequence, 'sequence');
}

function countCells(items: Value, limit: number): number {
  let size = 0;
  for (let rest = items; size < limit && hasMore(rest); rest = rest.cdr) size++;
  return size;
}

export function length(sequence: Value): number {
  if (Array.isArray(sequence) || sequence instanceof LispString) return sequence.length;
  if (listp(sequence)) return countCells(sequence, 0x7fffffff);
  if (hasFillPointer(sequence)) return sequence.fillPointer;
  return isVector(sequence) ? vectorLength(sequence) : protocolOf(sequence).length(sequence);
}

export function sequenceBounds(start: Optional, end: Optional, size: number): [number, number] {
  const from = start === undefined ? 0 : start;
  const to = end ?? size;
  if (typeof from !== 'number' || from < 0) return typeError(from, '(and fixnum (integer 0))');
  if (typeof to !== 'number' || to < 0) return typeError(to, '(or null (and fixnum (integer 0)))');
  if (from <= to && to <= size) return [from, to];
  const [datum, low, high] = to > size ? [to, 0, size] : [from, 0, to];
  return raise(
    'simple-type-error',
    { datum, 'expected-type': list(cl('INTEGER'), low, high) },
    'The bounding indices ~S and ~S are bad for a sequence of length ~S.',
    from,
    end ?? null,
    size,
  );
}

/** Walks a list no further than `end`. */
export function boundsIn(sequence: Value, start: Optional, end: Optional): [number, number] {
  const isPrefix =
    sequence instanceof Cons && typeof end === 'number' && !((start as number) > end);
  return sequenceBounds(start, end, isPrefix ? countCells(sequence, end) : length(sequence));
}

function cellAt(items: Cons | null, index: Value): Cons {
  const cell = typeof index === 'number' && index >= 0 ? nthcdr(index, items) : null;
  return hasMore(cell) ? cell : invalidIndex(items, index, length(items));
}

export function elt(sequence: Value, index: Value): Value {
  if (Array.isArray(sequence) || sequence instanceof LispString) {
    return readElement(sequence, indexInto(sequence, index, sequence.length));
  }
  if (listp(sequence)) return cellAt(sequence, index).car;
  if (!isVector(sequence)) return protocolOf(sequence).elt(sequence, index);
  return elementAt(sequence, indexInto(sequence, index, vectorLength(sequence)));
}

export function setElt(value: Value, sequence: Value, index: Value): Value {
  if (isVector(sequence)) {
    return setElementAt(value, sequence, indexInto(sequence, index, vectorLength(sequence)));
  }
  if (!listp(sequence)) return protocolOf(sequence).setElt(value, sequence, index);
  cellAt(sequence, index).car = value;
  return value;
}

/** A fresh array of the elements between two valid bounds. */
export function elementsBetween(sequence: Value, start: number, end: number): Value[] {
  const elements: Value[] = [];
  if (listp(sequence)) {
    let cell = nthcdr(start, sequence) as Cons;
    for (let index = start; index < end; index++, cell = cell.cdr as Cons) elements.push(cell.car);
    return elements;
  }
  if (!isVector(sequence)) return protocolOf(sequence).elements(sequence, start, end);
  const data = dataVector(sequence);
  const offset = dataOffset(sequence);
  if (Array.isArray(data)) return data.slice(offset + start, offset + end);
  for (let index = start; index < end; index++) elements.push(readElement(data, offset + index));
  return elements;
}

export function sequenceToArray(sequence: Value): Value[] {
  return listp(sequence) ? listToArray(sequence) : elementsBetween(sequence, 0, length(sequence));
}

/** Overwrites elements from `start` on. They must fit. */
export function storeElements(sequence: Value, start: number, elements: Value[]): void {
  if (listp(sequence)) {
    let cell = nthcdr(start, sequence) as Cons;
    for (const element of elements) {
      cell.car = element;
      cell = cell.cdr as Cons;
    }
  } else if (isVector(sequence)) {
    for (let index = 0; index < elements.length; index++) {
      setElementAt(elements[index], sequence, start + index);
    }
  } else {
    protocolOf(sequence).store(sequence, start, elements);
  }
}

/** A new sequence of the same kind as `model`, which may take over the array. */
export function sequenceLike(model: Value, elements: Value[]): Value {
  if (listp(model)) return arrayToList(elements);
  if (isVector(model)) return vectorOfElements(elementKind(model), elements);
  return protocolOf(model).makeLike(model, elements);
}

export function subseq(sequence: Value, start: Value, end?: Optional): Value {
  const [from, to] = boundsIn(sequence, start, end);
  if (!isVector(sequence)) return sequenceLike(sequence, elementsBetween(sequence, from, to));
  const offset = dataOffset(sequence);
  return sliceVector(dataVector(sequence), offset + from, offset + to);
}

/** Visits elements until `visit` returns true. Gives the index of that element, or -1. */
export function scanSequence(
  sequence: Value,
  fromEnd: Optional,
  start: Optional,
  end: Optional,
  visit: (element: Value, index: number) => boolean,
): number {
  const isBackward = fromEnd !== undefined && fromEnd !== null;
  if (listp(sequence) && !isBackward && (end ?? null) === null) {
    let index = start === undefined ? 0 : boundsIn(sequence, start, start)[0];
    for (let rest = nthcdr(index, sequence); hasMore(rest); rest = rest.cdr, index++) {
      if (visit(rest.car, index)) return index;
    }
    return -1;
  }
  const [from, to] = boundsIn(sequence, start, end);
  const isStored = isVector(sequence);
  const data = isStored ? dataVector(sequence) : elementsBetween(sequence, from, to);
  const offset = isStored ? dataOffset(sequence) : -from;
  const step = isBackward ? -1 : 1;
  for (let index = isBackward ? to - 1 : from; index >= from && index < to; index += step) {
    if (visit(readElement(data, offset + index), index)) return index;
  }
  return -1;
}

/** Gives the elements one by one, then undefined. */
function readerOf(sequence: Value): () => Optional {
  if (!listp(sequence)) {
    const size = length(sequence);
    let index = 0;
    return () => (index < size ? elt(sequence, index++) : undefined);
  }
  let rest: Value = sequence;
  return () => {
    if (!hasMore(rest)) return undefined;
    const element = rest.car;
    rest = rest.cdr;
    return element;
  };
}

/** Calls `fn` on parallel elements until a sequence runs out or `accept` returns true. */
export function scanResults(
  fn: (...elements: Value[]) => Value,
  sequences: Value[],
  accept: (result: Value) => boolean,
): void {
  if (sequences.length === 1) {
    scanSequence(sequences[0], null, undefined, null, (element) => accept(fn(element)));
    return;
  }
  const readers = sequences.map(readerOf);
  for (;;) {
    const elements = readers.map((read) => read());
    if (elements.includes(undefined) || accept(fn(...(elements as Value[])))) return;
  }
}

/** Whether a string's indices are those of its JavaScript text. */
export function isPlainText(sequence: Value): sequence is LispString {
  return sequence instanceof LispString && sequence.codes === null;
}
