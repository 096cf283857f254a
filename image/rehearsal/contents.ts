// The kinds of object that code can change in place, and which of them a value holds.

import { mayDo } from '../../ir/facts.ts';
import type { PrimitiveInfo } from '../../ir/primitives.ts';
import { Shape, Slotted } from '../../runtime-js/clos/instances.ts';
import {
  Character,
  Cons,
  type Fact,
  HashTable,
  isNumber,
  isSymbol,
  LispArray,
  LispString,
  type Optional,
  Package,
  Pathname,
  Structure,
  TaggedVector,
  type Value,
} from '../../runtime-js/index.ts';

/** Bits of a set. `OTHERS` are streams, random states, readtables and JavaScript's objects. */
export const Mutable = { CONSES: 1, ARRAYS: 2, TABLES: 4, RECORDS: 8, CLOSURES: 16, OTHERS: 32 };

const ALL_MUTABLE = 63;

const WRITTEN: readonly (readonly [Fact, number])[] = [
  ['writes conses', Mutable.CONSES],
  ['writes strings', Mutable.ARRAYS],
  ['writes bits', Mutable.ARRAYS],
  ['writes arrays', Mutable.ARRAYS],
  ['reorders arrays', Mutable.ARRAYS],
  ['writes tables', Mutable.TABLES],
  ['writes structures', Mutable.RECORDS],
  ['writes a slot', Mutable.RECORDS],
  ['writes instances', Mutable.RECORDS],
  ['writes state', Mutable.OTHERS],
  ['writes syntax', Mutable.OTHERS],
  ['writes objects', Mutable.OTHERS],
  ['uses streams', Mutable.OTHERS],
];

const kindsByPrimitive = new Map<PrimitiveInfo, number>();

export function kindsWrittenBy(primitive: PrimitiveInfo): number {
  let kinds = kindsByPrimitive.get(primitive);
  if (kinds === undefined) {
    const stores = primitive.facts.some((fact) => /^(stores|copies) /.test(fact));
    kinds = WRITTEN.reduce(
      (all, [fact, kind]) => (mayDo(primitive, fact) ? all | kind : all),
      stores ? Mutable.ARRAYS : 0,
    );
    kindsByPrimitive.set(primitive, kinds);
  }
  return kinds;
}

export function isImmutable(value: Value): boolean {
  return (
    isSymbol(value) ||
    isNumber(value) ||
    value instanceof Character ||
    value instanceof Package ||
    value instanceof Pathname
  );
}

function kindAndParts(object: object): [kinds: number, parts: Iterable<Optional>] {
  if (object instanceof Cons) return [Mutable.CONSES, [object.car, object.cdr]];
  if (Array.isArray(object)) return [Mutable.ARRAYS, object];
  if (object instanceof LispArray) return [Mutable.ARRAYS, [object.storage]];
  if (object instanceof LispString || object instanceof TaggedVector || ArrayBuffer.isView(object))
    return [Mutable.ARRAYS, []];
  if (object instanceof HashTable) return [Mutable.TABLES, [...object.keys, ...object.values]];
  if (object instanceof Structure) return [Mutable.RECORDS, Object.values(object)];
  if (object instanceof Slotted) {
    const slots = Object.values(object).filter((part) => !(part instanceof Shape));
    return [Mutable.RECORDS, slots];
  }
  // There is no telling what a closure has captured.
  return [typeof object === 'function' ? ALL_MUTABLE : Mutable.OTHERS, []];
}

/** Whether an object of one of these kinds can be reached from the value. */
export function holdsAny(root: Optional, kinds: number): boolean {
  const objects = new Set([root]);
  for (const value of objects) {
    if (value === undefined || isImmutable(value)) continue;
    const [own, parts] = kindAndParts(value as object);
    if (own & kinds) return true;
    for (const part of parts) objects.add(part);
  }
  return false;
}
