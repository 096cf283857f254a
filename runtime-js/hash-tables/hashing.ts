import { dataOffset, dataVector, elementAt } from '../arrays/index.ts';
import { upcaseCode } from '../characters/index.ts';
import {
  activeSize,
  eql,
  equal,
  equalp,
  isBitVector,
  isBoxedNumber,
  storedSlotValue,
} from '../conses/index.ts';
import {
  type AnyArray,
  BuiltIn,
  Character,
  Complex,
  Cons,
  cl,
  isArray,
  isFloat,
  isNilVector,
  isNumber,
  isString,
  type LispNumber,
  LispString,
  LispSymbol,
  Ratio,
  Structure,
  type Value,
} from '../core/index.ts';
import { BY_IDENTITY, HashTable, hashFixnum, type KeyRules } from './hash-table.ts';

/** How many conses or elements of one key are looked at. It keeps circular keys finite. */
const PARTS_LIMIT = 256;
const DEPTH_LIMIT = 8;
let partsLeft = 0;

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x2c1b3c6d);
  return (mixed ^ (mixed >>> 13)) & 0x3fffffff;
}

const floatView = new Float64Array(1);
const floatWords = new Int32Array(floatView.buffer);

function hashDouble(value: number): number {
  if (Number.isSafeInteger(value)) return hashFixnum(value);
  floatView[0] = value;
  return mix(mix(1, floatWords[0]), floatWords[1]);
}

/** Numbers that are `=` hash alike. */
function hashNumber(value: LispNumber): number {
  if (isFloat(value)) return hashDouble(value.value);
  if (value instanceof Ratio) {
    return hashDouble(Number(value.numerator) / Number(value.denominator) || 0);
  }
  if (!(value instanceof Complex)) return hashDouble(Number(value));
  const imaginary = hashNumber(value.imaginary);
  return imaginary === 0 ? hashNumber(value.real) : mix(hashNumber(value.real), imaginary);
}

function hashText(text: string): number {
  let hash = 7;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) | 0;
  return mix(hash, 0);
}

function hashCodes(string: LispString, start: number, end: number): number {
  let hash = 7;
  for (let index = start; index < end; index++) hash = (hash * 31 + string.codeAt(index)) | 0;
  return mix(hash, 0);
}

function hashElements(array: AnyArray, hashElement: (element: Value) => number): number {
  const size = activeSize(array);
  let hash = size;
  for (let index = 0; index < size && partsLeft-- > 0; index++) {
    hash = mix(hash, hashElement(elementAt(array, index)));
  }
  return hash;
}

const identityHashes = new WeakMap<object, number>();
let identityCount = 0;

function hashIdentity(value: Value): number {
  if (value === null) return 1;
  if (typeof value === 'bigint')
    return hashFixnum(Number(BigInt.asIntN(52, value ^ (value >> 52n))));
  if (value instanceof LispSymbol) return hashText(value.name);
  if (value instanceof Character) return hashFixnum(value.code);
  // Similar arrays must hash alike, and their contents may change.
  if (isArray(value)) return 2;
  let hash = identityHashes.get(value as object);
  if (hash === undefined) {
    hash = hashFixnum(++identityCount);
    identityHashes.set(value as object, hash);
  }
  return hash;
}

type PartHasher = (value: Value, depth: number) => number;

function hashPart(value: Value, depth: number, hashKey: PartHasher): number {
  if (typeof value === 'number') return hashFixnum(value);
  if (value instanceof LispSymbol) return hashText(value.name);
  if (depth > DEPTH_LIMIT) return 3;
  const hash = hashKey(value, depth);
  return hash === BY_IDENTITY ? hashIdentity(value) : hash;
}

function hashList(list: Cons, depth: number, hashKey: PartHasher): number {
  let hash = 5;
  let rest: Value = list;
  for (; rest instanceof Cons; rest = rest.cdr) {
    if (partsLeft-- <= 0) return hash;
    hash = mix(hash, hashPart(rest.car, depth + 1, hashKey));
  }
  return rest === null ? hash : mix(hash, hashPart(rest, depth + 1, hashKey));
}

function hashEql(key: Value): number {
  return isBoxedNumber(key) ? hashNumber(key as LispNumber) : BY_IDENTITY;
}

function hashEqual(key: Value, depth: number): number {
  if (key instanceof LispString) return hashCodes(key, 0, key.length);
  if (key instanceof Cons) return hashList(key, depth, hashEqual);
  if (key instanceof LispSymbol) return BY_IDENTITY;
  if (isString(key)) {
    if (isNilVector(key)) return hashText('');
    const start = dataOffset(key);
    return hashCodes(dataVector(key) as LispString, start, start + activeSize(key));
  }
  if (isBitVector(key)) return hashElements(key, Number);
  return key instanceof BuiltIn && key.equalityKey
    ? hashPart(key.equalityKey(), depth, hashEqual)
    : hashEql(key);
}

function hashEqualp(key: Value, depth: number): number {
  const hashInner = (part: Value): number => hashPart(part, depth + 1, hashEqualp);
  if (isNumber(key)) return hashNumber(key);
  if (key instanceof Character) return hashFixnum(upcaseCode(key.code));
  if (key instanceof Cons) return hashList(key, depth, hashEqualp);
  if (isArray(key)) return hashElements(key, hashInner);
  if (key instanceof HashTable) return key.count;
  if (!(key instanceof Structure)) return hashEqual(key, depth);
  let hash = hashText(key.layout.name.name);
  for (const slot of key.layout.slots) {
    if (partsLeft-- <= 0) break;
    const part = storedSlotValue(key, slot);
    hash = mix(hash, slot.storage === 'value' ? hashInner(part) : hashDouble(part as number));
  }
  return hash;
}

function hashWhole(key: Value, hashKey: PartHasher): number {
  partsLeft = PARTS_LIMIT;
  return hashKey(key, 0);
}

export function sxhash(value: Value): number {
  partsLeft = PARTS_LIMIT;
  return hashPart(value, 0, hashEqual);
}

// Floats are boxed afresh wherever the compiler sees fit, so `eq` tables compare them by value.
const EQ_RULES: KeyRules = { name: cl('EQ'), hash: hashEql, same: (a, b) => eql(a, b) };
const EQL_RULES: KeyRules = { ...EQ_RULES, name: cl('EQL') };
const EQUAL_RULES: KeyRules = {
  name: cl('EQUAL'),
  hash: (key) => hashWhole(key, hashEqual),
  same: (a, b) => equal(a, b),
};
const EQUALP_RULES: KeyRules = {
  name: cl('EQUALP'),
  hash: (key) => hashWhole(key, hashEqualp),
  same: (a, b) => equalp(a, b),
};

// What the compiler calls when it knows the test, so that only that test is linked.

export function makeEqTable(): HashTable {
  return new HashTable(EQ_RULES);
}

export function makeEqlTable(): HashTable {
  return new HashTable(EQL_RULES);
}

export function makeEqualTable(): HashTable {
  return new HashTable(EQUAL_RULES);
}

export const STANDARD_KEY_RULES = [EQL_RULES, EQ_RULES, EQUAL_RULES, EQUALP_RULES];
