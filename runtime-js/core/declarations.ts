import type { LispSymbol } from './symbols.ts';
import type { Value } from './values.ts';

// The global environment, apart from value and function cells. Function names are keyed by the
// symbol that holds the function (see `setterOf`).

/** Called with a form and an environment, which is NIL at top level. */
export type Expander = (form: Value, environment: Value) => Value;

export const globalMacros = new Map<LispSymbol, Expander>();
export const compilerMacros = new Map<LispSymbol, Expander>();
export const globalSymbolMacros = new Map<LispSymbol, Value>();
/** Each returns the five values of `get-setf-expansion`. */
export const setfExpanders = new Map<LispSymbol, Expander>();
export const proclaimedVariableTypes = new Map<LispSymbol, Value>();
export const proclaimedFunctionTypes = new Map<LispSymbol, Value>();
export const proclaimedInlining = new Map<LispSymbol, 'inline' | 'notinline'>();
/** The lambda expressions of functions that were proclaimed inline when they were defined. */
export const inlineExpansions = new Map<LispSymbol, Value>();
export const proclaimedDeclarations = new Set<LispSymbol>();
