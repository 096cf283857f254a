import { ifMatcher, ifNotMatcher, itemMatcher, type Matcher } from '../conses/index.ts';
import type { Optional, Value } from '../core/index.ts';
import { scanSequence } from './traversal.ts';

function findMatch(
  matches: Matcher,
  sequence: Value,
  fromEnd: Optional,
  start: Optional,
  end: Optional,
): Value {
  let latest: Value = null;
  const index = scanSequence(sequence, fromEnd, start, end, (element) => {
    latest = element;
    return matches(element);
  });
  return index < 0 ? null : latest;
}

function positionOfMatch(
  matches: Matcher,
  sequence: Value,
  fromEnd: Optional,
  start: Optional,
  end: Optional,
): Value {
  const index = scanSequence(sequence, fromEnd, start, end, matches);
  return index < 0 ? null : index;
}

function countMatches(
  matches: Matcher,
  sequence: Value,
  fromEnd: Optional,
  start: Optional,
  end: Optional,
): Value {
  let total = 0;
  scanSequence(sequence, fromEnd, start, end, (element) => {
    if (matches(element)) total++;
    return false;
  });
  return total;
}

export function find(
  item: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return findMatch(itemMatcher(item, test, testNot, key), sequence, fromEnd, start, end);
}

export function findIf(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
): Value {
  return findMatch(ifMatcher(predicate, key), sequence, fromEnd, start, end);
}

export function findIfNot(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
): Value {
  return findMatch(ifNotMatcher(predicate, key), sequence, fromEnd, start, end);
}

export function position(
  item: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return positionOfMatch(itemMatcher(item, test, testNot, key), sequence, fromEnd, start, end);
}

export function positionIf(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
): Value {
  return positionOfMatch(ifMatcher(predicate, key), sequence, fromEnd, start, end);
}

export function positionIfNot(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
): Value {
  return positionOfMatch(ifNotMatcher(predicate, key), sequence, fromEnd, start, end);
}

export function count(
  item: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return countMatches(itemMatcher(item, test, testNot, key), sequence, fromEnd, start, end);
}

export function countIf(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
): Value {
  return countMatches(ifMatcher(predicate, key), sequence, fromEnd, start, end);
}

export function countIfNot(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  key?: Optional,
): Value {
  return countMatches(ifNotMatcher(predicate, key), sequence, fromEnd, start, end);
}
