/**
 * Any Lisp object. NIL is `null`, a fixnum is a number and a bignum is a bigint. `undefined` is
 * never a value: it marks an unbound cell or an argument that was not supplied.
 */
export type Value = number | bigint | null | object;

/** An optional or keyword argument of a runtime function. */
export type Optional = Value | undefined;

/** Checks its own argument count, and sets the values register on every return. */
export type LispFunction = (...args: Value[]) => Value;

export class Cons {
  declare car: Value;
  declare cdr: Value;

  constructor(car: Value, cdr: Value) {
    this.car = car;
    this.cdr = cdr;
  }
}

export type List = Cons | null;

/**
 * The base of opaque built-in objects such as packages, streams and hash tables. It lets the
 * printer, `typep` and `class-of` handle them without linking their code.
 */
export abstract class BuiltIn {
  /** The most specific class's name in notation, such as `hash-table` or `ext:weak-pointer`. */
  abstract get typeName(): string;

  /** Text that follows the type in `#<...>`. */
  summary?(): string;
}
