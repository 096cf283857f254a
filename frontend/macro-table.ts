import type { PrimitiveName } from '../ir/primitive-names.ts';
import type { Cons, Primitive, Value } from '../runtime-js/core/index.ts';
import type { Environment } from './environment.ts';

/**
 * A built-in macro. `args` holds the form's arguments: a proper list whose length is already known
 * to lie within the bounds of the entry.
 */
export type MacroExpander = (args: Value[], environment: Environment, form: Cons) => Value;

/** Like a compiler macro on a built-in function. It returns undefined to leave the call alone. */
export type Transform = (args: Value[], environment: Environment, form: Cons) => Value | undefined;

export type MacroEntry = readonly [
  name: string,
  minimumArguments: number,
  maximumArguments: number,
  expander: MacroExpander,
];

/** What a group of standard macros offers. Names are in notation. */
export interface MacroTable {
  readonly macros?: readonly MacroEntry[];
  readonly transforms?: readonly (readonly [name: PrimitiveName, transform: Transform])[];
  /** Functions that need the compiler. A program that calls one links it. */
  readonly primitives?: readonly Primitive[];
  /** Forms to process before each form of a file, or, given undefined, at its end. */
  readonly beforeTopLevelForm?: (form: Value | undefined) => Value[];
  /** Told of each call of a built-in macro that has been expanded, with the macro's name. */
  readonly afterExpansion?: (name: string, form: Cons, environment: Environment) => void;
  /** Runs once, when the compiler is installed in an image. */
  readonly install?: () => void;
}
