import { arrayToList, Cons, type Optional, type Value } from '../core/index.ts';
import { tableForTest } from '../hash-tables/index.ts';
import { checkList, listToArray } from './lists.ts';
import { member } from './lookup.ts';
import { applyKey, comparisonOf, keyFunction, type Matcher } from './matchers.ts';

// The standard leaves the order of these results open. Programs come to depend on it all the
// same, so it is SBCL's.

/** Up to this many elements, searching beats hashing. */
const SEARCH_LIMIT = 80;

interface SetOptions {
  readonly key: Optional;
  readonly test: Optional;
  readonly testNot: Optional;
}

/** Tests for membership of `elements`. The test's first argument always comes from list one. */
function memberOf(elements: Value[], options: SetOptions, isListOne = false): Matcher {
  const keyOf = keyFunction(options.key);
  const same = comparisonOf(options.test, options.testNot);
  const keys = keyOf ? elements.map((element) => keyOf(element)) : elements;
  const table = keys.length > SEARCH_LIMIT && tableForTest(options.test, options.testNot);
  if (table) for (const key of keys) table.set(key, null);
  return (element) => {
    const item = applyKey(keyOf, element);
    if (table) return table.get(item) !== undefined;
    for (const key of keys) if (isListOne ? same(key, item) : same(item, key)) return true;
    return false;
  };
}

function without(elements: Value[], isExcluded: Matcher): Value[] {
  return elements.filter((element) => !isExcluded(element));
}

export function adjoin(
  item: Value,
  list: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  const isPresent = member(applyKey(keyFunction(key), item), list, key, test, testNot);
  return isPresent ? list : new Cons(item, list);
}

export function union(
  one: Value,
  two: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  const first = listToArray(one);
  const second = listToArray(two);
  const isFirstShorter = first.length < second.length;
  const [short, long] = isFirstShorter ? [first, second] : [second, first];
  const table = short.length >= SEARCH_LIMIT && tableForTest(test, testNot);
  if (table) {
    const keyOf = keyFunction(key);
    for (const element of long.concat(short)) table.set(applyKey(keyOf, element), element);
    return arrayToList(Array.from(table.entries(), ([, element]) => element).reverse());
  }
  const added = without(long, memberOf(short, { key, test, testNot }, isFirstShorter));
  return arrayToList(added.reverse(), isFirstShorter ? one : two);
}

export function intersection(
  one: Value,
  two: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  const isShared = memberOf(listToArray(two), { key, test, testNot });
  return arrayToList(listToArray(one).filter(isShared).reverse());
}

export function setDifference(
  one: Value,
  two: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  if (two === null) return checkList(one);
  const isShared = memberOf(listToArray(two), { key, test, testNot });
  return arrayToList(without(listToArray(one), isShared).reverse());
}

function unshared(one: Value, two: Value, options: SetOptions): Value[] {
  const first = listToArray(one);
  const second = listToArray(two);
  return without(first, memberOf(second, options)).concat(
    without(second, memberOf(first, options, true)),
  );
}

export function setExclusiveOr(
  one: Value,
  two: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return arrayToList(unshared(one, two, { key, test, testNot }).reverse());
}

export function nsetExclusiveOr(
  one: Value,
  two: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return arrayToList(unshared(one, two, { key, test, testNot }));
}

export function subsetp(
  one: Value,
  two: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): boolean {
  return listToArray(one).every(memberOf(listToArray(two), { key, test, testNot }));
}
