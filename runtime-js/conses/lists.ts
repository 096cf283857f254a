import { checkSize } from '../arrays/index.ts';
import { typeError } from '../conditions/index.ts';
import { arrayToList, Cons, type List, type Optional, type Value } from '../core/index.ts';
import { car, cdr, checkCons, setCar } from './accessors.ts';
import { eql } from './equality.ts';

export function cons(head: Value, tail: Value): Cons {
  return new Cons(head, tail);
}

export function consp(value: Value): boolean {
  return value instanceof Cons;
}

export function atom(value: Value): boolean {
  return !(value instanceof Cons);
}

export function listp(value: Value): value is List {
  return value === null || value instanceof Cons;
}

export function isNil(value: Value): boolean {
  return value === null;
}

export function checkList(value: Value): List {
  return listp(value) ? value : typeError(value, 'list');
}

export function endp(list: Value): boolean {
  return !hasMore(list);
}

/** The test of a loop over a proper list. */
export function hasMore(list: Value): list is Cons {
  return list !== null && (list instanceof Cons || typeError(list, 'list'));
}

export function rplaca(cell: Value, value: Value): Value {
  checkCons(cell).car = value;
  return cell;
}

export function rplacd(cell: Value, value: Value): Value {
  checkCons(cell).cdr = value;
  return cell;
}

export function listToArray(list: Value): Value[] {
  const elements: Value[] = [];
  for (let rest = list; hasMore(rest); rest = rest.cdr) elements.push(rest.car);
  return elements;
}

/** A non-negative integer. A bignum becomes a number that is beyond the end of any list. */
function checkCount(value: Value): number {
  if (typeof value === 'number' && value >= 0) return value;
  return typeof value === 'bigint' && value > 0 ? Number(value) : typeError(value, '(integer 0)');
}

export function nthcdr(count: Value, list: Value): Value {
  let rest: Value = checkList(list);
  for (let left = checkCount(count); left > 0 && rest !== null; left--) rest = cdr(rest);
  return rest;
}

export function nth(index: Value, list: Value): Value {
  return car(nthcdr(index, list));
}

export function setNth(value: Value, index: Value, list: Value): Value {
  return setCar(value, nthcdr(index, list));
}

export function listStar(head: Value, ...others: Value[]): Value {
  if (others.length === 0) return head;
  const tail = others.pop() as Value;
  return new Cons(head, arrayToList(others, tail));
}

export function makeList(size: Value, initial: Optional = null): List {
  let result: List = null;
  for (let left = checkSize(size); left > 0; left--) result = new Cons(initial, result);
  return result;
}

export function listLength(list: Value): Value {
  let slow = list;
  let size = 0;
  for (let fast = list; hasMore(fast); ) {
    fast = fast.cdr;
    if (size++ & 1) slow = (slow as Cons).cdr;
    if (fast === slow) return null;
  }
  return size;
}

/** Adds an element after the last cons of a list under construction, and gives the new last. */
export function addAfter(tail: Cons, element: Value): Cons {
  const cell = new Cons(element, null);
  tail.cdr = cell;
  return cell;
}

export function copyList(list: Value): Value {
  const head = new Cons(null, null);
  let tail = head;
  let rest: Value = checkList(list);
  for (; rest instanceof Cons; rest = rest.cdr) tail = addAfter(tail, rest.car);
  tail.cdr = rest;
  return head.cdr;
}

export function appendTwo(list: Value, ending: Value): Value {
  if (!hasMore(list)) return ending;
  const head = new Cons(list.car, null);
  let tail = head;
  for (let rest = list.cdr; hasMore(rest); rest = rest.cdr) tail = addAfter(tail, rest.car);
  tail.cdr = ending;
  return head;
}

export function append(...lists: Value[]): Value {
  let result = lists.pop() ?? null;
  for (let index = lists.length - 1; index >= 0; index--) result = appendTwo(lists[index], result);
  return result;
}

function lastCons(list: Cons): Cons {
  let cell = list;
  while (cell.cdr instanceof Cons) cell = cell.cdr;
  return cell;
}

export function nconcTwo(list: Value, ending: Value): Value {
  if (!hasMore(list)) return ending;
  lastCons(list).cdr = ending;
  return list;
}

/** Joins `list` on at the end of what follows `tail`, and gives a cons to go on from. */
export function spliceAfter(tail: Cons, list: Value): Cons {
  const end = hasMore(tail.cdr) ? lastCons(tail.cdr) : tail;
  end.cdr = list;
  return end;
}

export function nconc(...lists: Value[]): Value {
  const head = new Cons(null, null);
  lists.reduce(spliceAfter, head);
  return head.cdr;
}

export function revappend(list: Value, ending: Value): Value {
  let result = ending;
  for (let rest = list; hasMore(rest); rest = rest.cdr) result = new Cons(rest.car, result);
  return result;
}

export function nreconc(list: Value, ending: Value): Value {
  let result = ending;
  for (let rest = list; hasMore(rest); ) {
    const next: Value = rest.cdr;
    rest.cdr = result;
    result = rest;
    rest = next;
  }
  return result;
}

export function last(list: Value, count: Optional = 1): Value {
  let lead: Value = checkList(list);
  let trail = list;
  for (let gap = checkCount(count); lead instanceof Cons; lead = lead.cdr) {
    if (gap > 0) gap--;
    else trail = (trail as Cons).cdr;
  }
  return trail;
}

export function butlast(list: Value, count: Optional = 1): Value {
  return count === 0 ? copyList(list) : ldiff(list, last(list, count));
}

export function nbutlast(list: Value, count: Optional = 1): Value {
  if (count === 0) return checkList(list);
  const end = last(list, checkCount(count) + 1);
  if (last(end, count) === list) return null;
  (end as Cons).cdr = null;
  return list;
}

export function ldiff(list: Value, ending: Value): Value {
  const head = new Cons(null, null);
  let tail = head;
  let rest: Value = checkList(list);
  for (; rest instanceof Cons && rest !== ending; rest = rest.cdr) tail = addAfter(tail, rest.car);
  if (!eql(rest, ending)) tail.cdr = rest;
  return head.cdr;
}

export function tailp(ending: Value, list: Value): boolean {
  let rest: Value = checkList(list);
  while (rest instanceof Cons && rest !== ending) rest = rest.cdr;
  return eql(rest, ending);
}
