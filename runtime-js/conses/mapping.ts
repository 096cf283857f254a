import { toFunction } from '../control/index.ts';
import { Cons, type Value } from '../core/index.ts';
import { addAfter, hasMore, spliceAfter } from './lists.ts';

type Collector = (tail: Cons, result: Value) => Cons;

function discard(tail: Cons): Cons {
  return tail;
}

function mapLists(designator: Value, lists: Value[], onTails: boolean, collect: Collector): Value {
  const fn = toFunction(designator);
  const head = new Cons(null, null);
  let tail = head;
  const cells = lists as Cons[];
  while (lists.every(hasMore)) {
    tail = collect(tail, fn(...(onTails ? cells : cells.map((cell) => cell.car))));
    for (let index = 0; index < cells.length; index++) cells[index] = cells[index].cdr as Cons;
  }
  return head.cdr;
}

function mapElements(designator: Value, list: Value, others: Value[], collect: Collector): Value {
  if (others.length > 0) return mapLists(designator, [list, ...others], false, collect);
  const fn = toFunction(designator);
  const head = new Cons(null, null);
  let tail = head;
  for (let rest = list; hasMore(rest); rest = rest.cdr) tail = collect(tail, fn(rest.car));
  return head.cdr;
}

export function mapcar(fn: Value, list: Value, ...others: Value[]): Value {
  return mapElements(fn, list, others, addAfter);
}

export function mapcan(fn: Value, list: Value, ...others: Value[]): Value {
  return mapElements(fn, list, others, spliceAfter);
}

export function mapc(fn: Value, list: Value, ...others: Value[]): Value {
  mapElements(fn, list, others, discard);
  return list;
}

export function maplist(fn: Value, list: Value, ...others: Value[]): Value {
  return mapLists(fn, [list, ...others], true, addAfter);
}

export function mapcon(fn: Value, list: Value, ...others: Value[]): Value {
  return mapLists(fn, [list, ...others], true, spliceAfter);
}

export function mapl(fn: Value, list: Value, ...others: Value[]): Value {
  mapLists(fn, [list, ...others], true, discard);
  return list;
}
