import { programError } from '../conditions/index.ts';
import { toFunction } from '../control/index.ts';
import { cl, type LispFunction, type Optional, type Value } from '../core/index.ts';
import { eq, eql, isBoxedNumber } from './equality.ts';

// The meaning of :test, :test-not and :key, for lists and sequences alike.

export type Matcher = (element: Value) => boolean;
export type Comparison = (a: Value, b: Value) => boolean;

const EQ = cl('EQ');

/** Undefined stands for `identity`. */
export function keyFunction(key: Optional): LispFunction | undefined {
  return key === undefined || key === null ? undefined : toFunction(key);
}

export function applyKey(key: LispFunction | undefined, element: Value): Value {
  return key === undefined ? element : key(element);
}

export function comparisonOf(test: Optional, testNot: Optional): Comparison {
  if (testNot !== undefined && testNot !== null) {
    if (test) programError('Both :TEST and :TEST-NOT were given.');
    const differs = toFunction(testNot);
    return (a, b) => differs(a, b) === null;
  }
  if (test === undefined || test === null) return eql;
  if (test === EQ.fn) return eq;
  const agrees = toFunction(test);
  return (a, b) => agrees(a, b) !== null;
}

export function itemMatcher(
  item: Value,
  test: Optional,
  testNot: Optional,
  key: Optional,
): Matcher {
  const same = comparisonOf(test, testNot);
  const keyOf = keyFunction(key);
  if (same === eq || (same === eql && !isBoxedNumber(item))) {
    return keyOf ? (element) => keyOf(element) === item : (element) => element === item;
  }
  return (element) => same(item, applyKey(keyOf, element));
}

export function ifMatcher(predicate: Value, key: Optional): Matcher {
  const holds = toFunction(predicate);
  const keyOf = keyFunction(key);
  return (element) => holds(keyOf ? keyOf(element) : element) !== null;
}

export function ifNotMatcher(predicate: Value, key: Optional): Matcher {
  const holds = toFunction(predicate);
  const keyOf = keyFunction(key);
  return (element) => holds(keyOf ? keyOf(element) : element) === null;
}

/** Whether a search for `item` can compare by `===`. */
export function isIdentitySearch(
  item: Value,
  test: Optional,
  testNot: Optional,
  key: Optional,
): boolean {
  if (key !== undefined || testNot !== undefined) return false;
  return test === undefined ? !isBoxedNumber(item) : test === EQ.fn;
}
