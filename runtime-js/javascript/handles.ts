import { conditionText, makeStandardCondition, sketchObject } from '../conditions/index.ts';
import { hooks, isKeyword, type LispSymbol, Structure, type Value } from '../core/index.ts';

let handleCount = 0;

/** By the printer, if the program has it. */
function printed(value: Value): string {
  if (hooks.conditionText !== undefined || !(value instanceof Structure)) {
    return conditionText(makeStandardCondition('simple-error', {}, '~s', value));
  }
  const { name, slots } = value.layout;
  const parts = slots.map(
    (slot) => ` :${slot.name.name} ${sketchObject(Reflect.get(value, slot.field), true)}`,
  );
  return `#S(${name.name}${parts.join('')})`;
}

/** A Lisp object as JavaScript holds it: it can only be shown, and handed back. */
export class LispObject {
  readonly #value: Value;
  /** Without a property that differs, any two would be deeply equal. */
  readonly handle = ++handleCount;

  constructor(value: Value) {
    this.#value = value;
    // As a method with a computed name, this would keep a bundler from dropping the class.
    if (this.handle === 1) {
      const { prototype } = LispObject;
      const inspect = Symbol.for('nodejs.util.inspect.custom');
      Object.defineProperty(prototype, inspect, { value: prototype.toString });
    }
  }

  static open(handle: LispObject): Value {
    return handle.#value;
  }

  toString(): string {
    return printed(this.#value);
  }

  toJSON(): string {
    if (isKeyword(this.#value)) return (this.#value as LispSymbol).name.toLowerCase();
    throw new TypeError(`${this} is a Lisp object. Convert it with js:to-data.`);
  }
}
