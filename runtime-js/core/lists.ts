import { Cons, type List, type Value } from './values.ts';

export function arrayToList(items: readonly Value[], tail?: null, start?: number): List;
export function arrayToList(items: readonly Value[], tail: Value, start?: number): Value;
export function arrayToList(items: readonly Value[], tail: Value = null, start = 0): Value {
  let result = tail;
  for (let index = items.length - 1; index >= start; index--) {
    result = new Cons(items[index], result);
  }
  return result;
}

export function list(...items: Value[]): List {
  return arrayToList(items);
}

/** The elements of a list that is known not to be circular. A dotted tail is ignored. */
export function elementsOf(items: Value): Value[] {
  const elements: Value[] = [];
  for (let rest = items; rest instanceof Cons; rest = rest.cdr) elements.push(rest.car);
  return elements;
}

/** The atom that ends a list, or one of its conses if it is circular. */
function endOf(value: Value): Value {
  let slow = value;
  let fast = value;
  for (let step = 0; fast instanceof Cons; step++) {
    fast = fast.cdr;
    if (step & 1) slow = (slow as Cons).cdr;
    if (fast === slow) break;
  }
  return fast;
}

/** False for dotted and circular lists. */
export function isProperList(value: Value): value is List {
  return endOf(value) === null;
}

export function isCircularList(value: Value): boolean {
  return endOf(value) instanceof Cons;
}
