import type { LispSymbol } from '../runtime-js/index.ts';

/**
 * The name of the package in which code first met a symbol, if a later form may have uninterned the
 * symbol or renamed the package. Compiled code looks a symbol up before its first use.
 */
export const formerHomes = new WeakMap<LispSymbol, string>();
