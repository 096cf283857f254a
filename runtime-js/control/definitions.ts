import {
  raiseContinuable,
  simpleError,
  typeError,
  undefinedFunction,
} from '../conditions/index.ts';
import { equal } from '../conses/index.ts';
import {
  Cons,
  cl,
  constant,
  globalMacros,
  hooks,
  inlineExpansions,
  type LispFunction,
  LispSymbol,
  type Optional,
  type Value,
  variable,
} from '../core/index.ts';
import { checkSymbolLock } from '../packages/index.ts';
import { toSymbol } from '../symbols/index.ts';
import {
  clearFunction,
  defineFunction,
  functionCell,
  functionOf,
  isFunctionDefined,
  setFunction,
} from './functions.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Whether a symbol names a special operator or a standard macro. */
    isOperator?(name: LispSymbol): boolean;
  }
}

export const $macroexpandHook = variable(cl('*MACROEXPAND-HOOK*'), cl('FUNCALL'));

function namesOperator(cell: LispSymbol): boolean {
  return globalMacros.has(cell) || hooks.isOperator?.(cell) === true;
}

export function fboundp(name: Value): boolean {
  const cell = functionCell(name);
  return isFunctionDefined(cell) || namesOperator(cell);
}

export function fdefinition(name: Value): LispFunction {
  const cell = functionCell(name);
  return namesOperator(cell) ? (...args) => undefinedFunction(name)(...args) : functionOf(cell);
}

export function setFdefinition(fn: Value, name: Value): Value {
  if (typeof fn !== 'function') return typeError(fn, 'function');
  const cell = functionCell(name);
  checkSymbolLock(cell, 'defining a function');
  inlineExpansions.delete(cell);
  setFunction(cell, fn as LispFunction);
  return fn;
}

export function symbolFunction(symbol: Value): LispFunction {
  toSymbol(symbol);
  return fdefinition(symbol);
}

export function setSymbolFunction(fn: Value, symbol: Value): Value {
  toSymbol(symbol);
  return setFdefinition(fn, symbol);
}

export function fmakunbound(name: Value): Value {
  const cell = functionCell(name);
  checkSymbolLock(cell, 'removing a function');
  clearFunction(cell);
  return name;
}

export function defineNamedFunction(name: Value, fn: Value): Value {
  const cell = functionCell(name);
  inlineExpansions.delete(cell);
  return defineFunction(cell, fn as LispFunction);
}

export function recordInlineExpansion(name: Value, expansion: Value): Value {
  inlineExpansions.set(functionCell(name), expansion);
  return name;
}

function proclaimVariable(name: Value, kind: 'special' | 'global'): Value {
  const symbol = toSymbol(name);
  if (symbol.kind !== undefined && symbol.kind !== kind) {
    simpleError('Cannot change what kind of variable ~s is.', name);
  }
  symbol.kind = kind;
  return name;
}

export function proclaimSpecial(name: Value): Value {
  return proclaimVariable(name, 'special');
}

export function proclaimGlobal(name: Value): Value {
  return proclaimVariable(name, 'global');
}

export function isUnbound(name: Value): boolean {
  return (name as LispSymbol).value === undefined;
}

/** No macro is expanded, so the environment makes no difference. */
export function constantp(form: Value, _environment?: Optional): boolean {
  if (form instanceof LispSymbol) return form.kind === 'constant' && form.value !== undefined;
  if (!(form instanceof Cons)) return true;
  return form.car === cl('QUOTE') && form.cdr instanceof Cons && form.cdr.cdr === null;
}

export function defineConstant(name: Value, value: Value): Value {
  const symbol = toSymbol(name);
  if (symbol.kind === 'constant' && symbol.value !== undefined) {
    // The form is evaluated both when its file is compiled and when it is loaded.
    if (equal(symbol.value, value)) return name;
    const message = 'The constant ~s is being redefined (from ~s to ~s)';
    raiseContinuable('Use the new value.', 'simple-error', {}, message, name, symbol.value, value);
  }
  constant(symbol, value);
  return name;
}
