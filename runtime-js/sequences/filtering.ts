import { hasFillPointer } from '../arrays/index.ts';
import { typeError } from '../conditions/index.ts';
import {
  addAfter,
  comparisonOf,
  hasMore,
  keyFunction,
  listp,
  type Matcher,
} from '../conses/index.ts';
import { Cons, isInteger, isVector, type Optional, type Value } from '../core/index.ts';
import { tableForTest } from '../hash-tables/index.ts';
import {
  boundsIn,
  elementsBetween,
  protocolOf,
  scanSequence,
  sequenceLike,
  sequenceToArray,
  storeElements,
} from './traversal.ts';

/** The keyword arguments that say which matching elements are affected. */
export interface Selection {
  readonly fromEnd: Optional;
  readonly start: Optional;
  readonly end: Optional;
  readonly count: Optional;
}

function selectIndices(matches: Matcher, sequence: Value, selection: Selection): number[] {
  const { fromEnd, start, end, count = null } = selection;
  if (count !== null && !isInteger(count)) typeError(count, '(or null integer)');
  const limit = count ?? Infinity;
  const indices: number[] = [];
  scanSequence(sequence, fromEnd, start, end, (element, index) => {
    if (indices.length >= limit) return true;
    if (matches(element)) indices.push(index);
    return false;
  });
  return (fromEnd ?? null) === null ? indices : indices.reverse();
}

/** The indices are in ascending order. */
function removeIndices(sequence: Value, indices: number[], inPlace: boolean): Value {
  let passed = 0;
  const isRemoved = (index: number): boolean => {
    if (passed === indices.length || indices[passed] !== index) return false;
    passed++;
    return true;
  };
  if (listp(sequence)) {
    let index = 0;
    return (inPlace ? deleteFromList : removeFromList)(() => isRemoved(index++), sequence);
  }
  const kept = sequenceToArray(sequence).filter((_, index) => !isRemoved(index));
  if (inPlace && hasFillPointer(sequence)) {
    storeElements(sequence, 0, kept);
    sequence.fillPointer = kept.length;
    return sequence;
  }
  if (inPlace && !isVector(sequence)) return protocolOf(sequence).adjust(sequence, kept);
  return sequenceLike(sequence, kept);
}

function removeFromList(matches: Matcher, list: Value): Value {
  const head = new Cons(null, null);
  let tail = head;
  for (let rest = list; hasMore(rest); rest = rest.cdr) {
    if (!matches(rest.car)) tail = addAfter(tail, rest.car);
  }
  return head.cdr;
}

function deleteFromList(matches: Matcher, list: Value): Value {
  const head = new Cons(null, list);
  let tail = head;
  for (let rest = list; hasMore(rest); rest = rest.cdr) {
    if (matches(rest.car)) tail.cdr = rest.cdr;
    else tail = rest;
  }
  return head.cdr;
}

export function removeMatches(
  matches: Matcher,
  sequence: Value,
  selection: Selection,
  inPlace: boolean,
): Value {
  const { fromEnd, start, end, count } = selection;
  if (listp(sequence) && start === undefined && (fromEnd ?? end ?? count ?? null) === null) {
    return (inPlace ? deleteFromList : removeFromList)(matches, sequence);
  }
  return removeIndices(sequence, selectIndices(matches, sequence, selection), inPlace);
}

export function substituteMatches(
  replacement: Value,
  matches: Matcher,
  sequence: Value,
  selection: Selection,
  inPlace: boolean,
): Value {
  const indices = selectIndices(matches, sequence, selection);
  const elements = sequenceToArray(sequence);
  for (const index of indices) elements[index] = replacement;
  if (!inPlace) return sequenceLike(sequence, elements);
  storeElements(sequence, 0, elements);
  return sequence;
}

/** Up to this many elements, searching for duplicates beats hashing. */
const SEARCH_LIMIT = 20;

function duplicateIndices(
  sequence: Value,
  fromEnd: Optional = null,
  start?: Optional,
  end?: Optional,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): number[] {
  const [from, to] = boundsIn(sequence, start, end);
  const same = comparisonOf(test, testNot);
  const keyOf = keyFunction(key);
  const elements = elementsBetween(sequence, from, to);
  const keys = keyOf ? elements.map((element) => keyOf(element)) : elements;
  const survivors = keys.length > SEARCH_LIMIT && tableForTest(test, testNot);
  if (survivors) {
    keys.forEach((item, index) => {
      if (fromEnd === null || survivors.get(item) === undefined) survivors.set(item, index);
    });
  }
  const kept: Value[] = [];
  const isDuplicate = (item: Value, index: number): boolean => {
    if (survivors) return survivors.get(item) !== index;
    if (fromEnd !== null) return kept.some((earlier) => same(earlier, item));
    for (let later = index + 1; later < keys.length; later++)
      if (same(item, keys[later])) return true;
    return false;
  };
  const indices: number[] = [];
  keys.forEach((item, index) => {
    if (isDuplicate(item, index)) indices.push(from + index);
    else kept.push(item);
  });
  return indices;
}

export function removeDuplicates(sequence: Value, ...options: Optional[]): Value {
  return removeIndices(sequence, duplicateIndices(sequence, ...options), false);
}

export function deleteDuplicates(sequence: Value, ...options: Optional[]): Value {
  return removeIndices(sequence, duplicateIndices(sequence, ...options), true);
}
