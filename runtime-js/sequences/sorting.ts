import { keyFunction, listp } from '../conses/index.ts';
import { toFunction } from '../control/index.ts';
import { cl, type LispFunction, type Optional, type Value } from '../core/index.ts';
import { sequenceOfType } from './result-types.ts';
import { sequenceToArray, storeElements } from './traversal.ts';

const LESS = cl('<');
const GREATER = cl('>');
const INSERTION_LIMIT = 6;

/** Orders elements by their indices, so that each key is computed once. */
class Ordering {
  declare private readonly keys: Value[];
  declare private readonly predicate: LispFunction;
  /** 1 or -1 when the keys are fixnums under `<` or `>`, which need no call; else 0. */
  declare readonly direction: number;

  constructor(elements: Value[], predicate: Value, key: Optional) {
    const keyOf = keyFunction(key);
    this.predicate = toFunction(predicate);
    this.keys = keyOf ? elements.map((element) => keyOf(element)) : elements;
    const direction = Number(this.predicate === LESS.fn) - Number(this.predicate === GREATER.fn);
    const areFixnums = direction !== 0 && this.keys.every((item) => typeof item === 'number');
    this.direction = areFixnums ? direction : 0;
  }

  precedes(first: number, second: number): boolean {
    const a = this.keys[first];
    const b = this.keys[second];
    if (this.direction === 0) return this.predicate(a, b) !== null;
    return this.direction > 0 ? (a as number) < (b as number) : (a as number) > (b as number);
  }
}

function mergeRuns(
  ordering: Ordering,
  source: number[],
  target: number[],
  start: number,
  middle: number,
  end: number,
): void {
  let left = start;
  let right = middle;
  let next = start;
  while (left < middle && right < end) {
    target[next++] = ordering.precedes(source[right], source[left])
      ? source[right++]
      : source[left++];
  }
  while (left < middle) target[next++] = source[left++];
  while (right < end) target[next++] = source[right++];
}

/** Sorts a range of `order`. On entry, `scratch` holds the same in that range. */
function mergeSort(
  ordering: Ordering,
  order: number[],
  scratch: number[],
  start: number,
  end: number,
): void {
  if (end - start > INSERTION_LIMIT) {
    const middle = (start + end) >>> 1;
    mergeSort(ordering, scratch, order, start, middle);
    mergeSort(ordering, scratch, order, middle, end);
    mergeRuns(ordering, scratch, order, start, middle, end);
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const item = order[next];
    let at = next;
    for (; at > start && ordering.precedes(item, order[at - 1]); at--) order[at] = order[at - 1];
    order[at] = item;
  }
}

function indicesOf(elements: Value[]): number[] {
  return elements.map((_, index) => index);
}

function stableOrder(ordering: Ordering, elements: Value[]): number[] {
  const order = indicesOf(elements);
  mergeSort(ordering, order, order.slice(), 0, order.length);
  return order;
}

function siftDown(ordering: Ordering, heap: number[], root: number, size: number): void {
  const item = heap[root];
  let at = root;
  for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
    if (child + 1 < size && ordering.precedes(heap[child], heap[child + 1])) child++;
    if (!ordering.precedes(item, heap[child])) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = item;
}

function heapOrder(ordering: Ordering, elements: Value[]): number[] {
  const heap = indicesOf(elements);
  for (let root = (heap.length >> 1) - 1; root >= 0; root--)
    siftDown(ordering, heap, root, heap.length);
  for (let size = heap.length - 1; size > 0; size--) {
    const greatest = heap[0];
    heap[0] = heap[size];
    heap[size] = greatest;
    siftDown(ordering, heap, 0, size);
  }
  return heap;
}

function sortSequence(sequence: Value, predicate: Value, key: Optional, isStable: boolean): Value {
  const elements = sequenceToArray(sequence);
  const ordering = new Ordering(elements, predicate, key);
  // A heap leaves ties as SBCL's `sort` of a vector does. Ties between fixnums can't be told apart.
  const mayMerge = isStable || listp(sequence) || (ordering.direction !== 0 && !key);
  const order = (mayMerge ? stableOrder : heapOrder)(ordering, elements);
  storeElements(
    sequence,
    0,
    order.map((index) => elements[index]),
  );
  return sequence;
}

export function sort(sequence: Value, predicate: Value, key?: Optional): Value {
  return sortSequence(sequence, predicate, key, false);
}

export function stableSort(sequence: Value, predicate: Value, key?: Optional): Value {
  return sortSequence(sequence, predicate, key, true);
}

export function merge(
  specifier: Value,
  one: Value,
  two: Value,
  predicate: Value,
  key?: Optional,
): Value {
  const first = sequenceToArray(one);
  const elements = first.concat(sequenceToArray(two));
  const order: number[] = [];
  const ordering = new Ordering(elements, predicate, key);
  mergeRuns(ordering, indicesOf(elements), order, 0, first.length, elements.length);
  return sequenceOfType(
    specifier,
    order.map((index) => elements[index]),
  );
}
