import { simpleError, typeError, unboundVariable } from '../conditions/index.ts';
import { hooks } from '../core/hooks.ts';
import {
  bindings,
  isKeyword,
  isSymbol,
  type LispString,
  LispSymbol,
  lispString,
  NIL_SYMBOL,
  type Optional,
  type Value,
  withBinding,
} from '../core/index.ts';

/** The record of a symbol, which for NIL is `NIL_SYMBOL`. */
export function toSymbol(value: Value): LispSymbol {
  if (value instanceof LispSymbol) return value;
  return value === null ? NIL_SYMBOL : typeError(value, 'symbol');
}

export function symbolp(value: Value): boolean {
  return isSymbol(value);
}

export function keywordp(value: Value): boolean {
  return isKeyword(value);
}

export function symbolName(symbol: Value): LispString {
  return lispString(toSymbol(symbol).name);
}

export function symbolPackage(symbol: Value): Value {
  return toSymbol(symbol).home;
}

export function boundp(symbol: Value): boolean {
  const name = toSymbol(symbol);
  return hooks.isBoundLater?.(name) || name.value !== undefined;
}

export function symbolValue(symbol: Value): Value {
  const record = toSymbol(symbol);
  return record.value === undefined ? unboundVariable(record) : record.value;
}

function assignableSymbol(symbol: Value): LispSymbol {
  const record = toSymbol(symbol);
  if (record.kind === 'constant') simpleError('~s is a constant and cannot be changed.', symbol);
  return record;
}

export function setSymbolValue(value: Value, symbol: Value): Value {
  assignableSymbol(symbol).value = value;
  return value;
}

export function lispSet(symbol: Value, value: Value): Value {
  return setSymbolValue(value, symbol);
}

export function makunbound(symbol: Value): Value {
  assignableSymbol(symbol).value = undefined;
  return symbol;
}

/** The value beneath all bindings, after replacing it if a new one is given. */
export function globalValue(name: Value, replacement?: Optional): Value {
  const depth = bindings.symbols.indexOf(toSymbol(name));
  if (depth < 0 || depth >= bindings.depth) {
    return replacement === undefined ? symbolValue(name) : lispSet(name, replacement);
  }
  if (replacement !== undefined) bindings.hidden[depth] = replacement;
  return withBinding(toSymbol(name), bindings.hidden[depth], () => symbolValue(name));
}
