import { hooks, isKeyword, type Optional, type Value } from '../core/index.ts';
import { BY_IDENTITY, HashTable, type KeyRules } from './hash-table.ts';
import { isCollectable, WeakPointer } from './weak-pointers.ts';

/** For each weakness: whether a live key, and whether a live value, keeps the entry alive. */
const KEEPERS = new Map<string, readonly [key: boolean, value: boolean]>([
  ['KEY', [true, false]],
  ['VALUE', [false, true]],
  ['KEY-OR-VALUE', [true, true]],
  ['KEY-AND-VALUE', [false, false]],
]);

interface Entry {
  readonly key: WeakPointer;
  readonly value: WeakPointer;
  /** Makes one half of the entry keep the other alive. */
  readonly ties: WeakMap<object, Value>;
}

function isLive(entry: Entry): boolean {
  return entry.key.value !== undefined && entry.value.value !== undefined;
}

/**
 * Maps a stand-in for each key to an `Entry`. A key that is compared by its contents, such as a
 * string under `equal`, stands for itself, and so is held strongly.
 */
class WeakHashTable extends HashTable {
  private readonly standIns = new WeakMap<object, object>();
  private readonly reaper = new FinalizationRegistry((standIn: Value) => {
    const entry = super.get(standIn) as Entry | undefined;
    if (entry && !isLive(entry)) super.remove(standIn);
  });
  private readonly keepers: readonly [boolean, boolean];

  constructor(rules: KeyRules, weakness: Value, keepers: readonly [boolean, boolean]) {
    super(rules);
    this.weakness = weakness;
    this.keepers = keepers;
  }

  private standIn(key: Value): Value {
    return (isCollectable(key) ? this.standIns.get(key) : undefined) ?? key;
  }

  override get(key: Value): Optional {
    return (super.get(this.standIn(key)) as Entry | undefined)?.value.value;
  }

  override set(given: Value, value: Value): void {
    if (
      isCollectable(given) &&
      !this.standIns.has(given) &&
      this.rules.hash(given) === BY_IDENTITY
    ) {
      this.standIns.set(given, {});
    }
    const standIn = this.standIn(given);
    const old = super.get(standIn) as Entry | undefined;
    if (old) this.reaper.unregister(old);
    const key = old?.key.value ?? given;
    const [keyKeeps, valueKeeps] = this.keepers;
    const isPermanent = (keyKeeps && !isCollectable(key)) || (valueKeeps && !isCollectable(value));
    const entry: Entry = {
      key: new WeakPointer(key, !isPermanent),
      value: new WeakPointer(value, !isPermanent),
      ties: new WeakMap(),
    };
    if (keyKeeps && isCollectable(key)) entry.ties.set(key, value);
    if (valueKeeps && isCollectable(value)) entry.ties.set(value, key);
    for (const half of [key, value]) {
      if (isCollectable(half) && half !== standIn) this.reaper.register(half, standIn, entry);
    }
    super.set(standIn, entry);
  }

  override remove(key: Value): boolean {
    return this.get(key) !== undefined && super.remove(this.standIn(key));
  }

  override nextSlot(start: number): number {
    let slot = super.nextSlot(start);
    while (slot >= 0 && !isLive(this.values[slot] as Entry)) slot = super.nextSlot(slot + 1);
    return slot;
  }

  override keyAt(slot: number): Value {
    return (this.values[slot] as Entry).key.value as Value;
  }

  override valueAt(slot: number): Value {
    return (this.values[slot] as Entry).value.value as Value;
  }
}

export function installWeakTables(): void {
  hooks.makeWeakTable = (rules, weakness) => {
    const keepers = isKeyword(weakness) ? KEEPERS.get(weakness.name) : undefined;
    return keepers && new WeakHashTable(rules, weakness, keepers);
  };
}
