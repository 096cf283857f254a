import {
  ifMatcher,
  ifNotMatcher,
  isIdentitySearch,
  itemMatcher,
  type Matcher,
} from '../conses/index.ts';
import { Character, LispString, type Optional, type Value } from '../core/index.ts';
import { scanSequence, sequenceBounds } from './traversal.ts';

/** Whether this is a forward search by `===` in a simple vector or string. */
function isPlainSearch(
  item: Value,
  sequence: Value,
  fromEnd: Optional,
  test: Optional,
  testNot: Optional,
  key: Optional,
): sequence is Value[] | LispString {
  const isSimple = Array.isArray(sequence) || sequence instanceof LispString;
  return isSimple && fromEnd === undefined && isIdentitySearch(item, test, testNot, key);
}

function indexOfItem(
  item: Value,
  sequence: Value[] | LispString,
  start: Optional,
  end: Optional,
): Value {
  const [from, to] = sequenceBounds(start, end, sequence.length);
  if (Array.isArray(sequence)) {
    for (let index = from; index < to; index++) if (sequence[index] === item) return index;
  } else if (item instanceof Character) {
    for (let index = from; index < to; index++)
      if (sequence.codeAt(index) === item.code) return index;
  }
  return null;
}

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
  if (isPlainSearch(item, sequence, fromEnd, test, testNot, key)) {
    return indexOfItem(item, sequence, start, end) === null ? null : item;
  }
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
  if (isPlainSearch(item, sequence, fromEnd, test, testNot, key)) {
    return indexOfItem(item, sequence, start, end);
  }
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
