import { dimensionsOf, rowMajorAref, totalSize, vectorLength } from '../arrays/index.ts';
import { upcaseCode } from '../characters/index.ts';
import {
  type AnyArray,
  BuiltIn,
  Character,
  Complex,
  Cons,
  DoubleFloat,
  elementKind,
  isArray,
  isNumber,
  isString,
  isVector,
  LispString,
  LispSymbol,
  Ratio,
  SingleFloat,
  Structure,
  type StructureSlot,
  type Value,
} from '../core/index.ts';
import { HashTable } from '../hash-tables/index.ts';
import { numberEqual } from '../numbers/index.ts';

declare module '../core/values.ts' {
  interface BuiltIn {
    /** Present on objects that `equal` compares by their parts: a tree of those parts. */
    equalityKey?(): Value;
  }
}

export function eq(a: Value, b: Value): boolean {
  return a === b;
}

export function eql(a: Value, b: Value): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && isSameBoxedNumber(a, b));
}

function isSameBoxedNumber(a: Value, b: Value): boolean {
  if (a instanceof DoubleFloat) return b instanceof DoubleFloat && Object.is(a.value, b.value);
  if (a instanceof SingleFloat) return b instanceof SingleFloat && Object.is(a.value, b.value);
  if (a instanceof Ratio) {
    return b instanceof Ratio && a.numerator === b.numerator && a.denominator === b.denominator;
  }
  return (
    a instanceof Complex &&
    b instanceof Complex &&
    eql(a.real, b.real) &&
    eql(a.imaginary, b.imaginary)
  );
}

/** Whether `eql` can hold between this and an object that is not `eq` to it. */
export function isBoxedNumber(value: Value): boolean {
  return typeof value === 'object' && !(value instanceof LispSymbol) && isNumber(value);
}

export function equal(a: Value, b: Value): boolean {
  for (; a !== b; a = a.cdr, b = b.cdr) {
    if (!(a instanceof Cons)) return typeof a === 'object' && equalAtoms(a, b);
    if (!(b instanceof Cons && (a.car === b.car || equal(a.car, b.car)))) return false;
  }
  return true;
}

function equalAtoms(a: Value, b: Value): boolean {
  if (a === null || a instanceof LispSymbol) return false;
  if (a instanceof LispString && b instanceof LispString) {
    return a.length === b.length && a.text === b.text;
  }
  if (isString(a)) return isString(b) && haveSameElements(a, b, eq);
  if (isBitVector(a)) return isBitVector(b) && haveSameElements(a, b, eq);
  if (a instanceof BuiltIn && a.equalityKey) {
    return b instanceof BuiltIn && !!b.equalityKey && equal(a.equalityKey(), b.equalityKey());
  }
  return eql(a, b);
}

export function isBitVector(value: Value): value is AnyArray {
  return isVector(value) && elementKind(value) === 'bit';
}

export function equalp(a: Value, b: Value): boolean {
  for (; a !== b; a = a.cdr, b = b.cdr) {
    if (!(a instanceof Cons)) return equalpAtoms(a, b);
    if (!(b instanceof Cons && equalp(a.car, b.car))) return false;
  }
  return true;
}

function equalpAtoms(a: Value, b: Value): boolean {
  if (isNumber(a)) return isNumber(b) && numberEqual(a, b);
  if (a instanceof Character) {
    return b instanceof Character && upcaseCode(a.code) === upcaseCode(b.code);
  }
  if (isArray(a)) return isArray(b) && haveSameElements(a, b, equalp);
  if (a instanceof Structure) return b instanceof Structure && equalpStructures(a, b);
  if (a instanceof HashTable) return b instanceof HashTable && equalpTables(a, b);
  return equalAtoms(a, b);
}

function haveSameElements(a: AnyArray, b: AnyArray, same: typeof eq): boolean {
  const size = activeSize(a);
  const isSameShape = isVector(a)
    ? isVector(b) && size === vectorLength(b)
    : dimensionsOf(a).join() === dimensionsOf(b).join();
  if (!isSameShape) return false;
  for (let index = 0; index < size; index++) {
    if (!same(rowMajorAref(a, index), rowMajorAref(b, index))) return false;
  }
  return true;
}

/** How many elements of an array take part in a comparison. */
export function activeSize(array: AnyArray): number {
  return isVector(array as Value) ? vectorLength(array) : totalSize(array);
}

/** A float slot gives a raw number. */
export function storedSlotValue(instance: Structure, slot: StructureSlot): Value {
  return (instance as unknown as Record<string, Value>)[slot.field];
}

function equalpStructures(a: Structure, b: Structure): boolean {
  return (
    a.layout === b.layout &&
    a.layout.slots.every((slot) =>
      (slot.storage === 'value' ? equalp : eq)(storedSlotValue(a, slot), storedSlotValue(b, slot)),
    )
  );
}

function equalpTables(a: HashTable, b: HashTable): boolean {
  if (a.test !== b.test || a.count !== b.count) return false;
  for (const [key, value] of a.entries()) {
    const other = b.get(key);
    if (other === undefined || !equalp(value, other)) return false;
  }
  return true;
}
