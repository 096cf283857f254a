import { BuiltIn, type LispSymbol, type Optional, type Value } from '../core/index.ts';

/** The hash of a key that equals nothing but itself. */
export const BY_IDENTITY = -1;

/** How a table compares keys. */
export interface KeyRules {
  readonly name: LispSymbol;
  /** A non-negative 30-bit integer, or `BY_IDENTITY`. */
  readonly hash: (key: Value) => number;
  readonly same: (a: Value, b: Value) => boolean;
  /** Set when `hash` of a fixnum is not `hashFixnum`. */
  readonly isCustom?: boolean;
}

export function hashFixnum(key: number): number {
  const mixed = Math.imul(
    (key | 0) === key ? key : key ^ Math.imul(key / 2 ** 32, 0x85ebca6b),
    0x9e3779b1,
  );
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

const NONE = -1;
const INITIAL_BUCKETS = 8;

/**
 * Entries sit in slots, in order of insertion; a new entry takes the slot most recently vacated,
 * if any, which gives SBCL's order of iteration. Keys with a hash are found through chains of
 * slots, and the others through a `Map`.
 */
export class HashTable extends BuiltIn {
  declare readonly rules: KeyRules;
  /** Undefined in a vacant slot. */
  declare keys: Optional[];
  declare values: Value[];
  declare private hashes: number[];
  /** The next slot in the same bucket, or the next vacant one. */
  declare private links: number[];
  declare private buckets: number[];
  declare private identities: Map<Value, number> | undefined;
  declare private firstVacant: number;
  declare private used: number;
  // Reported by the accessors of the same names. Growth doesn't depend on them.
  declare size?: number;
  declare rehashSize?: Value;
  declare rehashThreshold?: Value;
  declare weakness?: Value;
  declare isSynchronized?: boolean;

  constructor(rules: KeyRules) {
    super();
    this.rules = rules;
    this.clear();
  }

  get typeName(): string {
    return 'hash-table';
  }

  override summary(): string {
    return `:TEST ${this.test.name} :COUNT ${this.count}`;
  }

  get test(): LispSymbol {
    return this.rules.name;
  }

  get count(): number {
    return this.used;
  }

  clear(): void {
    this.keys = [];
    this.values = [];
    this.hashes = [];
    this.links = [];
    this.buckets = new Array(INITIAL_BUCKETS).fill(NONE);
    this.identities = undefined;
    this.firstVacant = NONE;
    this.used = 0;
  }

  get(key: Value): Optional {
    const slot = this.find(key, this.hashOf(key));
    return slot === NONE ? undefined : this.values[slot];
  }

  set(key: Value, value: Value): void {
    const hash = this.hashOf(key);
    const found = this.find(key, hash);
    const slot = found === NONE ? this.add(key, hash) : found;
    this.values[slot] = value;
  }

  remove(key: Value): boolean {
    const hash = this.hashOf(key);
    const slot = this.find(key, hash);
    if (slot === NONE) return false;
    if (hash === BY_IDENTITY) this.identities?.delete(key);
    else this.unlink(slot, hash);
    this.keys[slot] = undefined;
    this.values[slot] = 0;
    this.links[slot] = this.firstVacant;
    this.firstVacant = slot;
    this.used--;
    return true;
  }

  /** The first slot from `start` on that holds an entry, or -1. */
  nextSlot(start: number): number {
    const keys = this.keys;
    for (let slot = start; slot < keys.length; slot++) if (keys[slot] !== undefined) return slot;
    return NONE;
  }

  keyAt(slot: number): Value {
    return this.keys[slot] as Value;
  }

  valueAt(slot: number): Value {
    return this.values[slot];
  }

  *entries(): Iterable<[Value, Value]> {
    for (let slot = this.nextSlot(0); slot !== NONE; slot = this.nextSlot(slot + 1)) {
      yield [this.keyAt(slot), this.valueAt(slot)];
    }
  }

  private hashOf(key: Value): number {
    return typeof key === 'number' && !this.rules.isCustom ? hashFixnum(key) : this.rules.hash(key);
  }

  private find(key: Value, hash: number): number {
    if (hash === BY_IDENTITY) return this.identities?.get(key) ?? NONE;
    let slot = this.buckets[hash & (this.buckets.length - 1)];
    for (; slot !== NONE; slot = this.links[slot]) {
      if (this.hashes[slot] !== hash) continue;
      const other = this.keys[slot] as Value;
      if (other === key || this.rules.same(key, other)) break;
    }
    return slot;
  }

  private add(key: Value, hash: number): number {
    let slot = this.firstVacant;
    if (slot === NONE) slot = this.keys.length;
    else this.firstVacant = this.links[slot];
    this.keys[slot] = key;
    this.hashes[slot] = hash;
    this.links[slot] = NONE;
    this.used++;
    if (hash === BY_IDENTITY) {
      this.identities ??= new Map();
      this.identities.set(key, slot);
    } else if (this.used > this.buckets.length) {
      this.rehash();
    } else {
      this.link(slot);
    }
    return slot;
  }

  private link(slot: number): void {
    const bucket = this.hashes[slot] & (this.buckets.length - 1);
    this.links[slot] = this.buckets[bucket];
    this.buckets[bucket] = slot;
  }

  private unlink(slot: number, hash: number): void {
    const bucket = hash & (this.buckets.length - 1);
    let previous = this.buckets[bucket];
    if (previous === slot) {
      this.buckets[bucket] = this.links[slot];
      return;
    }
    while (this.links[previous] !== slot) previous = this.links[previous];
    this.links[previous] = this.links[slot];
  }

  private rehash(): void {
    this.buckets = new Array(2 << (32 - Math.clz32(this.used))).fill(NONE);
    for (let slot = 0; slot < this.keys.length; slot++) {
      if (this.keys[slot] !== undefined && this.hashes[slot] !== BY_IDENTITY) this.link(slot);
    }
  }
}
