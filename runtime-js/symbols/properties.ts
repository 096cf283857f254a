import { simpleError, typeError } from '../conditions/index.ts';
import { Cons, hooks, type Optional, type Value } from '../core/index.ts';
import { toSymbol } from './symbols.ts';

export function symbolPlist(symbol: Value): Value {
  return toSymbol(symbol).plist;
}

export function setSymbolPlist(plist: Value, symbol: Value): Value {
  if (plist !== null && !(plist instanceof Cons)) typeError(plist, 'list');
  toSymbol(symbol).plist = plist;
  return plist;
}

function valueCellOf(entry: Value, symbol: Value): Cons {
  if (entry instanceof Cons && entry.cdr instanceof Cons) return entry.cdr;
  return simpleError('~s has a malformed property list.', symbol);
}

function findValueCell(symbol: Value, indicator: Value): Cons | undefined {
  for (let entry = toSymbol(symbol).plist; entry !== null; ) {
    const cell = valueCellOf(entry, symbol);
    if ((entry as Cons).car === indicator) return cell;
    entry = cell.cdr;
  }
  return undefined;
}

export function lispGet(symbol: Value, indicator: Value, fallback: Optional = null): Value {
  const cell = findValueCell(symbol, indicator);
  return cell === undefined ? fallback : cell.car;
}

export function setGet(value: Value, symbol: Value, indicator: Value): Value {
  hooks.beforeSettingProperty?.(symbol, indicator);
  const cell = findValueCell(symbol, indicator);
  if (cell === undefined) {
    const record = toSymbol(symbol);
    record.plist = new Cons(indicator, new Cons(value, record.plist));
  } else {
    cell.car = value;
  }
  return value;
}

/** Like SBCL, returns the tail of the property list that began with the indicator. */
export function remprop(symbol: Value, indicator: Value): Value {
  const record = toSymbol(symbol);
  let previous: Cons | undefined;
  for (let entry = record.plist; entry !== null; entry = previous.cdr) {
    const cell = valueCellOf(entry, symbol);
    if ((entry as Cons).car === indicator) {
      if (previous === undefined) record.plist = cell.cdr;
      else previous.cdr = cell.cdr;
      return entry;
    }
    previous = cell;
  }
  return null;
}
