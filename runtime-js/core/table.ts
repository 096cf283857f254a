import type { Fact } from './facts.ts';

export type Implementation = (...args: never[]) => unknown;

/**
 * An entry in the table of primitives: `[name, implementation, signature, ...facts]`.
 *
 * The name is in notation; `(setf name)` takes the new value first. The signature gives a type for
 * each positional parameter, a name for each keyword, and the result:
 * `(t list &optional integer &key key test) -> list` or `(&rest number) -> number`.
 *
 * The implementation never counts its arguments but does check their types. Optional and keyword
 * arguments arrive in the signature's order, `undefined` if not supplied; `&rest` arrives as a
 * JavaScript rest parameter and excludes `&key`. The result says how it returns:
 * - `boolean`: a JavaScript boolean.
 * - `(values ...)` or `*`: it sets the values register on every path.
 * - `nil`: it never returns. (A function that returns NIL has the result `null`.)
 * - any other type: one value, and the register may hold anything.
 *
 * The facts say what else it does. With none, it is taken to do anything.
 */
export type Primitive<Name extends string = string> = readonly [
  name: Name,
  implementation: Implementation,
  signature: string,
  ...facts: Fact[],
];

/** The runtime's entries must say what they do, or every program that used one would be open. */
export type RuntimePrimitive<Name extends string = string> = readonly [
  name: Name,
  implementation: Implementation,
  signature: string,
  fact: Fact,
  ...facts: Fact[],
];

/**
 * A layer that is linked only when a program can observe it. A module whose code matches a trigger
 * calls `install`, a runtime export, before anything else. Installing twice must be harmless.
 */
export interface Feature {
  readonly install: () => void;
  /** Symbols, in notation, that the program mentions as data, a variable or a function. */
  readonly whenMentions?: readonly string[];
  /** Runtime exports that the program reaches, directly or through other runtime code. */
  readonly whenReaches?: readonly object[];
}

/**
 * What an area of the runtime offers. Each area's `table.ts` exports one, `as const`, so that the
 * type checker knows the names of its primitives.
 */
export interface AreaTable {
  readonly primitives: readonly RuntimePrimitive[];
  readonly features?: readonly Feature[];
  /** External symbols of our packages, in notation, that name no primitive, variable or macro. */
  readonly symbols?: readonly string[];
}
