import { typeError, undefinedFunction } from '../conditions/index.ts';
import {
  Cons,
  cl,
  emptyFunctionCell,
  globalMacros,
  hooks,
  inlineExpansions,
  type LispFunction,
  LispSymbol,
  list,
  NIL_SYMBOL,
  setterOf,
  symbolAsValue,
  type Value,
} from '../core/index.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    beforeFunctionChange?(cell: LispSymbol): void;
    afterFunctionChange?(cell: LispSymbol, before: LispFunction): void;
  }
}

const functionNames = new WeakMap<object, Value>();

export function nameFunction<F extends object>(fn: F, name: Value): F {
  functionNames.set(fn, name);
  return fn;
}

/** NIL for an anonymous function. */
export function functionName(fn: object): Value {
  return functionNames.get(fn) ?? null;
}

/** The symbol whose function cell a function name denotes. */
export function functionCell(name: Value): LispSymbol {
  if (name === null || name instanceof LispSymbol) return name ?? NIL_SYMBOL;
  if (name instanceof Cons && name.car === cl('SETF') && name.cdr instanceof Cons) {
    const place = name.cdr.car ?? NIL_SYMBOL;
    if (name.cdr.cdr === null && place instanceof LispSymbol) return setterOf(place);
  }
  return typeError(name, '(or symbol (cons (eql setf) (cons symbol null)))');
}

export function functionNameOf(cell: LispSymbol): Value {
  return cell.getter ? list(cl('SETF'), symbolAsValue(cell.getter)) : symbolAsValue(cell);
}

/** Whether the cell holds a function. Macros and special operators don't count. */
export function isFunctionDefined(cell: LispSymbol): boolean {
  return cell.fn !== emptyFunctionCell || hooks.linkStandardFunction?.(cell) === true;
}

export function functionOf(cell: LispSymbol): LispFunction {
  if (isFunctionDefined(cell)) return cell.fn;
  if (hooks.defineOnDemand?.(cell) && isFunctionDefined(cell)) return cell.fn;
  return undefinedFunction(functionNameOf(cell));
}

export function toFunction(designator: Value): LispFunction {
  if (typeof designator === 'function') return designator as LispFunction;
  if (designator === null || designator instanceof LispSymbol) {
    return functionOf(designator ?? NIL_SYMBOL);
  }
  return typeError(designator, '(or function symbol)');
}

export function setFunction(cell: LispSymbol, fn: LispFunction): void {
  globalMacros.delete(cell);
  hooks.beforeFunctionChange?.(cell);
  const before = cell.fn;
  cell.fn = fn;
  hooks.afterFunctionChange?.(cell, before);
}

/** What `defun` does when it is loaded. */
export function defineFunction(cell: LispSymbol, fn: LispFunction): Value {
  const name = functionNameOf(cell);
  setFunction(cell, nameFunction(fn, name));
  return name;
}

export function clearFunction(cell: LispSymbol): void {
  inlineExpansions.delete(cell);
  setFunction(cell, emptyFunctionCell);
}

/** Lets code call through symbols whose cells may be empty. */
export function installFunctionCells(): void {
  hooks.callUndefined = (cell, args) => functionOf(cell)(...args);
}
