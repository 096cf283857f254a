import { ifMatcher, ifNotMatcher, itemMatcher } from '../conses/index.ts';
import type { Optional, Value } from '../core/index.ts';
import { substituteMatches } from './filtering.ts';

export function substitute(
  replacement: Value,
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
  return substituteMatches(replacement, matches, sequence, { fromEnd, start, end, count }, false);
}

export function substituteIf(
  replacement: Value,
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifMatcher(predicate, key);
  return substituteMatches(replacement, matches, sequence, { fromEnd, start, end, count }, false);
}

export function substituteIfNot(
  replacement: Value,
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifNotMatcher(predicate, key);
  return substituteMatches(replacement, matches, sequence, { fromEnd, start, end, count }, false);
}

export function nsubstitute(
  replacement: Value,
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
  return substituteMatches(replacement, matches, sequence, { fromEnd, start, end, count }, true);
}

export function nsubstituteIf(
  replacement: Value,
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifMatcher(predicate, key);
  return substituteMatches(replacement, matches, sequence, { fromEnd, start, end, count }, true);
}

export function nsubstituteIfNot(
  replacement: Value,
  predicate: Value,
  sequence: Value,
  fromEnd?: Optional,
  start?: Optional,
  end?: Optional,
  count?: Optional,
  key?: Optional,
): Value {
  const matches = ifNotMatcher(predicate, key);
  return substituteMatches(replacement, matches, sequence, { fromEnd, start, end, count }, true);
}
