import { typeError } from '../conditions/index.ts';
import { toFunction } from '../control/index.ts';
import {
  Cons,
  type LispSymbol,
  type Optional,
  oneValue,
  SingleFloat,
  T,
  twoValues,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { HashTable } from './hash-table.ts';

export function hashTableP(value: Value): boolean {
  return value instanceof HashTable;
}

function checkHashTable(value: Value): HashTable {
  return value instanceof HashTable ? value : typeError(value, 'hash-table');
}

export function gethash(key: Value, table: Value, fallback: Optional = null): Value {
  const value = checkHashTable(table).get(key);
  return value === undefined ? twoValues(fallback, null) : twoValues(value, T);
}

export function setGethash(value: Value, key: Value, table: Value, _fallback?: Optional): Value {
  checkHashTable(table).set(key, value);
  return value;
}

export function remhash(key: Value, table: Value): boolean {
  return checkHashTable(table).remove(key);
}

export function clrhash(table: Value): Value {
  checkHashTable(table).clear();
  return table;
}

export function nextHashSlot(table: Value, start: number): number {
  return checkHashTable(table).nextSlot(start);
}

export function hashKeyAt(table: HashTable, slot: number): Value {
  return table.keyAt(slot);
}

export function hashValueAt(table: HashTable, slot: number): Value {
  return table.valueAt(slot);
}

export function maphash(designator: Value, table: Value): null {
  const fn = toFunction(designator);
  const checked = checkHashTable(table);
  for (let slot = checked.nextSlot(0); slot >= 0; slot = checked.nextSlot(slot + 1)) {
    fn(checked.keyAt(slot), checked.valueAt(slot));
  }
  return null;
}

/** The state is the table and the slot to go on from. */
export function hashTableIterator(table: Value): Cons {
  return new Cons(checkHashTable(table), 0);
}

export function hashTableNext(state: Cons): Value {
  const table = state.car as HashTable;
  const slot = table.nextSlot(state.cdr as number);
  if (slot < 0) return oneValue(null);
  state.cdr = slot + 1;
  return valuesOfArray([T, table.keyAt(slot), table.valueAt(slot)]);
}

export function hashTableCount(table: Value): number {
  return checkHashTable(table).count;
}

export function hashTableTest(table: Value): LispSymbol {
  return checkHashTable(table).test;
}

export function hashTableSize(table: Value): number {
  const { size = 0, keys } = checkHashTable(table);
  return Math.max(7, size, keys.length);
}

export function hashTableRehashSize(table: Value): Value {
  return checkHashTable(table).rehashSize ?? new SingleFloat(1.5);
}

export function hashTableRehashThreshold(table: Value): Value {
  return checkHashTable(table).rehashThreshold ?? new SingleFloat(1);
}

export function hashTableWeakness(table: Value): Value {
  return checkHashTable(table).weakness ?? null;
}

export function hashTableSynchronizedP(table: Value): boolean {
  return checkHashTable(table).isSynchronized === true;
}
