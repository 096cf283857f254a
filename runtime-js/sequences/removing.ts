import { ifMatcher, ifNotMatcher, itemMatcher } from '../conses/index.ts';
import type { Optional, Value } from '../core/index.ts';
import { removeMatches } from './filtering.ts';

export function remove(
  item: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  const matches = itemMatcher(item, test, testNot, key);
  return removeMatches(matches, sequence, { fromEnd, start, end, count }, false);
}

export function removeIf(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifMatcher(predicate, key);
  return removeMatches(matches, sequence, { fromEnd, start, end, count }, false);
}

export function removeIfNot(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifNotMatcher(predicate, key);
  return removeMatches(matches, sequence, { fromEnd, start, end, count }, false);
}

export function deleteItem(
  item: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  const matches = itemMatcher(item, test, testNot, key);
  return removeMatches(matches, sequence, { fromEnd, start, end, count }, true);
}

export function deleteIf(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifMatcher(predicate, key);
  return removeMatches(matches, sequence, { fromEnd, start, end, count }, true);
}

export function deleteIfNot(
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifNotMatcher(predicate, key);
  return removeMatches(matches, sequence, { fromEnd, start, end, count }, true);
}
