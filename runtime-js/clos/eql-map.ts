import { eql } from '../conses/index.ts';
import { isNumber, type Value } from '../core/index.ts';

/** A map that compares its keys with `eql`. */
export class EqlMap<Entry> extends Map<Value, Entry> {
  /** The keys that another object can be `eql` to. */
  private readonly boxed: Value[] = [];

  private canonical(key: Value): Value {
    return this.boxed.length === 0 ? key : (this.boxed.find((other) => eql(key, other)) ?? key);
  }

  override get(key: Value): Entry | undefined {
    return super.get(this.canonical(key));
  }

  override set(key: Value, entry: Entry): this {
    if (typeof key === 'object' && isNumber(key)) this.boxed.push(key);
    return super.set(this.canonical(key), entry);
  }
}
