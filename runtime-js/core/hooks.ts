import type { LispSymbol } from './symbols.ts';
import type { Value } from './values.ts';

/**
 * Ways up from a lower layer of the runtime to a higher one that may not be linked. An area adds
 * its own with `declare module`, and a feature's installer fills them in.
 */
export interface Hooks {
  /** Handles a call through a symbol whose function cell is empty. */
  callUndefined?(name: LispSymbol, args: Value[]): Value;
  /** Fills the function cell of a standard function on first use. True if it did. */
  linkStandardFunction?(name: LispSymbol): boolean;
  /** While compiling a file: evaluates its earlier definitions of a name. True if there were any. */
  defineOnDemand?(name: LispSymbol): boolean;
  /** While compiling a program: whether its earlier forms give the variable a value. */
  isBoundLater?(name: LispSymbol): boolean;
  beforeSettingProperty?(symbol: Value, indicator: Value): void;
}

export const hooks: Hooks = {};
