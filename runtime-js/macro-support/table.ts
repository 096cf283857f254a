import type { AreaTable } from '../core/index.ts';
import {
  defineCompilerMacro,
  defineMacro,
  defineSetfExpander,
  defineSetfUpdater,
  defineSetfWriter,
  defineSymbolMacro,
} from './definers.ts';
import {
  checkKeywordList,
  checkListShape,
  compilerMacroArguments,
  keywordTail,
} from './destructuring.ts';
import { plistWithoutProperty, plistWithProperty } from './property-lists.ts';

export const macroSupportTable = {
  primitives: [
    ['%check-list-shape', checkListShape, '(t t t t) -> t', 'only reads'],
    ['%check-keyword-list', checkKeywordList, '(t t t) -> list', 'only reads'],
    ['%keyword-tail', keywordTail, '(t t) -> list', 'flushable'],
    ['%compiler-macro-arguments', compilerMacroArguments, '(t) -> t', 'flushable'],
    ['%put-property', plistWithProperty, '(t t t) -> list', 'writes conses'],
    ['%remove-property', plistWithoutProperty, '(t t) -> (values list t)', 'writes conses'],
    ['%define-macro', defineMacro, '(t t) -> symbol', 'metadata'],
    ['%define-compiler-macro', defineCompilerMacro, '(t t) -> t', 'metadata'],
    ['%define-symbol-macro', defineSymbolMacro, '(t t) -> symbol', 'metadata'],
    ['%define-setf-expander', defineSetfExpander, '(t t) -> symbol', 'metadata'],
    ['%define-setf-updater', defineSetfUpdater, '(t t) -> symbol', 'metadata'],
    ['%define-setf-writer', defineSetfWriter, '(t t t) -> symbol', 'metadata'],
  ],
} as const satisfies AreaTable;
