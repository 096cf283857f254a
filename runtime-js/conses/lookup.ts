import { raise, simpleError } from '../conditions/index.ts';
import { Cons, datum, type List, type Optional, type Value, valuesOfArray } from '../core/index.ts';
import { addAfter, checkList, hasMore, listToArray } from './lists.ts';
import {
  ifMatcher,
  ifNotMatcher,
  isIdentitySearch,
  itemMatcher,
  type Matcher,
} from './matchers.ts';

function findTail(list: Value, matches: Matcher): List {
  for (let rest = list; hasMore(rest); rest = rest.cdr) if (matches(rest.car)) return rest;
  return null;
}

export function member(
  item: Value,
  list: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): List {
  if (!isIdentitySearch(item, test, testNot, key)) {
    return findTail(list, itemMatcher(item, test, testNot, key));
  }
  for (let rest = list; hasMore(rest); rest = rest.cdr) if (rest.car === item) return rest;
  return null;
}

export function memberIf(predicate: Value, list: Value, key?: Optional): List {
  return findTail(list, ifMatcher(predicate, key));
}

export function memberIfNot(predicate: Value, list: Value, key?: Optional): List {
  return findTail(list, ifNotMatcher(predicate, key));
}

function findPair(alist: Value, side: 'car' | 'cdr', matches: Matcher): List {
  for (let rest = alist; hasMore(rest); rest = rest.cdr) {
    const pair = rest.car;
    if (hasMore(pair) && matches(side === 'car' ? pair.car : pair.cdr)) return pair;
  }
  return null;
}

export function assoc(
  item: Value,
  alist: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): List {
  if (!isIdentitySearch(item, test, testNot, key)) {
    return findPair(alist, 'car', itemMatcher(item, test, testNot, key));
  }
  for (let rest = alist; hasMore(rest); rest = rest.cdr) {
    const pair = rest.car;
    if (hasMore(pair) && pair.car === item) return pair;
  }
  return null;
}

export function assocIf(predicate: Value, alist: Value, key?: Optional): List {
  return findPair(alist, 'car', ifMatcher(predicate, key));
}

export function assocIfNot(predicate: Value, alist: Value, key?: Optional): List {
  return findPair(alist, 'car', ifNotMatcher(predicate, key));
}

export function rassoc(
  item: Value,
  alist: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): List {
  return findPair(alist, 'cdr', itemMatcher(item, test, testNot, key));
}

export function rassocIf(predicate: Value, alist: Value, key?: Optional): List {
  return findPair(alist, 'cdr', ifMatcher(predicate, key));
}

export function rassocIfNot(predicate: Value, alist: Value, key?: Optional): List {
  return findPair(alist, 'cdr', ifNotMatcher(predicate, key));
}

export function acons(key: Value, value: Value, alist: Value): Cons {
  return new Cons(new Cons(key, value), alist);
}

export function pairlis(keys: Value, data: Value, alist: Optional = null): Value {
  const names = listToArray(keys);
  const values = listToArray(data);
  if (names.length !== values.length) {
    simpleError('The lists of keys and data are of unequal length.');
  }
  return names.reduce((result: Value, key, index) => acons(key, values[index], result), alist);
}

export function copyAlist(alist: Value): Value {
  const head = new Cons(null, null);
  let tail = head;
  for (let rest = alist; hasMore(rest); rest = rest.cdr) {
    const pair = rest.car;
    tail = addAfter(tail, pair instanceof Cons ? new Cons(pair.car, pair.cdr) : pair);
  }
  return head.cdr;
}

/** The cons that holds the value of the property at the head of `rest`. */
function valueCell(rest: Value, plist: Value): Cons {
  if (rest instanceof Cons && rest.cdr instanceof Cons) return rest.cdr;
  const initargs = {
    datum: rest instanceof Cons ? rest.cdr : rest,
    'expected-type': datum('cons'),
  };
  return raise('simple-type-error', initargs, 'malformed property list: ~S.', plist);
}

export function getf(plist: Value, indicator: Value, fallback: Optional = null): Value {
  for (let rest = plist; rest !== null; ) {
    const cell = valueCell(rest, plist);
    if ((rest as Cons).car === indicator) return cell.car;
    rest = cell.cdr;
  }
  return fallback;
}

export function getProperties(plist: Value, indicators: Value): Value {
  checkList(indicators);
  for (let rest = plist; rest !== null; ) {
    const cell = valueCell(rest, plist);
    const indicator = (rest as Cons).car;
    if (findTail(indicators, (wanted) => wanted === indicator)) {
      return valuesOfArray([indicator, cell.car, rest]);
    }
    rest = cell.cdr;
  }
  return valuesOfArray([null, null, null]);
}
