import type { LispSymbol } from '../core/index.ts';
import { classNamed } from './class-of.ts';

/** Names that a `defclass` has given to the compiler, whether or not it has been evaluated. */
export const declaredClassNames = new Set<LispSymbol>();

export function isClassName(name: LispSymbol): boolean {
  return declaredClassNames.has(name) || classNamed(name) !== undefined;
}
