import type { LispSymbol, Value } from '../runtime-js/index.ts';

/** The source of a `defun`. */
export interface KnownFunction {
  /** The name, the lambda list and the body. */
  readonly parts: readonly Value[];
  /** Whether the source means the same anywhere. */
  readonly isTopLevel: boolean;
}

/** The latest definition that has been converted for each function cell. */
export const knownFunctions = new Map<LispSymbol, KnownFunction>();
