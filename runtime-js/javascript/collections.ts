// Deep conversion. It keeps shared and circular structure.

import { listToArray } from '../conses/index.ts';
import { Cons, cl, isString, isVector, type Value } from '../core/index.ts';
import { HashTable, makeHashTable } from '../hash-tables/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import { inJs } from './boundary.ts';
import { fromJs, propertyKey, toJs } from './conversion.ts';

/** JSON would take any other map for `{}`. */
function newMap(): Map<unknown, unknown> {
  const map = new Map();
  const toJSON = () =>
    Object.fromEntries([...map].map(([key, item]) => [propertyKey(fromJs(key)), item]));
  return Object.defineProperty(map, 'toJSON', { value: toJSON });
}

function copyToJs(value: Value, copies: Map<Value, object>): unknown {
  if (copies.has(value)) return copies.get(value);
  if (value instanceof HashTable) {
    const entries = [...value.entries()];
    const copy = entries.every(([key]) => isString(key)) ? {} : newMap();
    copies.set(value, copy);
    for (const entry of entries) {
      const [key, item] = entry.map((part) => copyToJs(part, copies));
      if (copy instanceof Map) copy.set(key, item);
      // Assignment would give the key "__proto__" a meaning.
      else Object.defineProperty(copy, key as string, { ...PLAIN_PROPERTY, value: item });
    }
    return copy;
  }
  const isSequence = value instanceof Cons || (isVector(value) && !isString(value));
  if (!isSequence) return toJs(value);
  const copy: unknown[] = [];
  copies.set(value, copy);
  const items = value instanceof Cons ? listToArray(value) : sequenceToArray(value);
  for (const item of items) copy.push(copyToJs(item, copies));
  return copy;
}

const PLAIN_PROPERTY = { writable: true, enumerable: true, configurable: true };

export function jsToJs(value: Value): Value {
  return fromJs(value === null ? [] : copyToJs(value, new Map()));
}

export function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function copyToLisp(value: unknown, copies: Map<unknown, Value>): Value {
  if (copies.has(value)) return copies.get(value) as Value;
  if (Array.isArray(value) || value instanceof Set) {
    const vector: Value[] = [];
    copies.set(value, vector);
    for (const item of value) vector.push(copyToLisp(item, copies));
    return vector;
  }
  if (!(value instanceof Map || isPlainObject(value))) return fromJs(value);
  const table = makeHashTable(cl('EQUAL'));
  copies.set(value, table);
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
    table.set(copyToLisp(key, copies), copyToLisp(item, copies));
  }
  return table;
}

export function jsToLisp(value: Value): Value {
  const target = toJs(value);
  return typeof target === 'object' ? inJs(() => copyToLisp(target, new Map())) : value;
}
