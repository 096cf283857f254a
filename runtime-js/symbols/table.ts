import type { AreaTable } from '../core/index.ts';
import * as symbols from './index.ts';

export const symbolsTable = {
  primitives: [
    ['symbolp', symbols.symbolp, '(t) -> boolean', 'pure'],
    ['keywordp', symbols.keywordp, '(t) -> boolean', 'flushable'],
    ['symbol-name', symbols.symbolName, '(symbol) -> simple-string', 'flushable'],
    ['symbol-package', symbols.symbolPackage, '(symbol) -> (or package null)', 'flushable'],
    ['boundp', symbols.boundp, '(symbol) -> boolean', 'flushable'],
    ['symbol-value', symbols.symbolValue, '(symbol) -> t', 'only reads'],
    ['(setf symbol-value)', symbols.setSymbolValue, '(t symbol) -> t', 'writes variables'],
    ['set', symbols.lispSet, '(symbol t) -> t', 'writes variables'],
    ['%global-value', symbols.globalValue, '(symbol &optional t) -> t', 'writes variables'],
    ['makunbound', symbols.makunbound, '(symbol) -> symbol', 'writes variables'],
    ['symbol-plist', symbols.symbolPlist, '(symbol) -> list', 'flushable'],
    ['(setf symbol-plist)', symbols.setSymbolPlist, '(list symbol) -> list', 'writes symbols'],
    ['get', symbols.lispGet, '(symbol t &optional t) -> t', 'flushable'],
    ['(setf get)', symbols.setGet, '(t symbol t &optional t) -> t', 'writes symbols'],
    ['remprop', symbols.remprop, '(symbol t) -> t', 'writes symbols'],
    ['make-symbol', symbols.makeSymbol, '(string) -> symbol', 'flushable'],
    ['copy-symbol', symbols.copySymbol, '(symbol &optional t) -> symbol', 'flushable'],
    ['gensym', symbols.gensym, '(&optional (or string (integer 0))) -> symbol', 'writes variables'],
    ['gentemp', symbols.gentemp, '(&optional string t) -> symbol', 'writes packages'],
  ],
} as const satisfies AreaTable;
