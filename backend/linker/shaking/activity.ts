// What a system's code does, as far as the linker needs to know it.

import type { SymbolKey } from '../compiled-file.ts';

/**
 * - `'KEY`: that symbol or function name.
 * - `@KEY`: the value of that special variable.
 * - `new`: an object that the same code has made, whose parts may be older.
 * - `followed`: ends the operands if the calls of the functions among them have steps of their own.
 * - An array: a list, with the symbols among its elements.
 */
export type Operand =
  `'${SymbolKey}` | `@${SymbolKey}` | 'new' | 'unknown' | 'followed' | readonly SymbolKey[];

/** The key of a primitive, or one of the operations below, and its first operands. */
export type Step = readonly [operation: string, ...operands: Operand[]];

/** Takes a variable and its new value. */
export const ASSIGN = 'assign a variable';
/** Takes a special variable. */
export const BIND = 'bind a variable';
/** Gives a `load-time-value` form its value. */
export const FILL_CELL = 'fill a cell';
/** Takes the name of a function that is called without its cell. */
export const CALL_DIRECTLY = 'call directly';
/** Calls one of the functions in the same chunk. */
export const CALL_NEARBY = 'call a local function';
/** Calls, or sets up as a handler, a function that is only known at run time. */
export const CALL_UNKNOWN = 'call anything';

export interface Activity {
  /** What loading the chunk does. */
  readonly now: readonly Step[];
  /** What the functions in it do. */
  readonly later: readonly Step[];
  /** It has closed-over variables, or is a literal with parts that can be replaced. */
  readonly holdsState?: boolean;
  /** The readers and writers of the classes that it defines. */
  readonly accessors?: readonly SymbolKey[];
}

export function symbolIn(operand: Operand | undefined): SymbolKey | undefined {
  return typeof operand === 'string' && operand.startsWith("'") ? operand.slice(1) : undefined;
}

export function variableIn(operand: Operand | undefined): SymbolKey | undefined {
  return typeof operand === 'string' && operand.startsWith('@') ? operand.slice(1) : undefined;
}
