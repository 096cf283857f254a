import type { AreaTable } from '../core/index.ts';
import * as symbols from './index.ts';

export const symbolsTable = {
  primitives: [
    ['symbolp', symbols.symbolp, '(t) -> boolean', 'pure'],
    ['keywordp', symbols.keywordp, '(t) -> boolean', 'flushable'],
    ['symbol-name', symbols.symbolName, '(symbol) -> simple-string', 'flushable'],
    ['symbol-package', symbols.symbolPackage, '(symbol) -> (or package null)', 'flushable'],
    ['boundp', symbols.boundp, '(symbol) -> boolean', 'flushable'],
    ['symbol-value', symbols.symbolValue, '(symbol) -> t'],
    ['(setf symbol-value)', symbols.setSymbolValue, '(t symbol) -> t'],
    ['set', symbols.lispSet, '(symbol t) -> t'],
    ['makunbound', symbols.makunbound, '(symbol) -> symbol'],
    ['symbol-plist', symbols.symbolPlist, '(symbol) -> list', 'flushable'],
    ['(setf symbol-plist)', symbols.setSymbolPlist, '(list symbol) -> list'],
    ['get', symbols.lispGet, '(symbol t &optional t) -> t', 'flushable'],
    ['(setf get)', symbols.setGet, '(t symbol t &optional t) -> t'],
    ['remprop', symbols.remprop, '(symbol t) -> t'],
    ['make-symbol', symbols.makeSymbol, '(string) -> symbol', 'flushable'],
    ['copy-symbol', symbols.copySymbol, '(symbol &optional t) -> symbol', 'flushable'],
    ['gensym', symbols.gensym, '(&optional (or string (integer 0))) -> symbol'],
    ['gentemp', symbols.gentemp, '(&optional string t) -> symbol'],
  ],
} as const satisfies AreaTable;
