import type { AreaTable } from '../core/index.ts';
import { installStandardSymbols } from '../packages/index.ts';
import * as reader from './index.ts';

export const readerTable = {
  primitives: [
    ['read', reader.lispRead, '(&optional t t t t) -> t'],
    ['read-preserving-whitespace', reader.readPreservingWhitespace, '(&optional t t t t) -> t'],
    ['read-delimited-list', reader.readDelimitedList, '(character &optional t t) -> list'],
    [
      'read-from-string',
      reader.readFromString,
      '(string &optional t t &key start end preserve-whitespace) -> (values t fixnum)',
    ],
    ['readtablep', reader.readtablep, '(t) -> boolean', 'pure'],
    ['copy-readtable', reader.copyReadtable, '(&optional t t) -> readtable'],
    ['readtable-case', reader.readtableCase, '(readtable) -> symbol', 'flushable'],
    ['(setf readtable-case)', reader.setReadtableCase, '(t readtable) -> symbol'],
    ['get-macro-character', reader.getMacroCharacter, '(character &optional t) -> (values t t)'],
    ['set-macro-character', reader.setMacroCharacter, '(character t &optional t t) -> t'],
    ['set-syntax-from-char', reader.setSyntaxFromChar, '(character character &optional t t) -> t'],
    [
      'make-dispatch-macro-character',
      reader.makeDispatchMacroCharacter,
      '(character &optional t t) -> t',
    ],
    [
      'get-dispatch-macro-character',
      reader.getDispatchMacroCharacter,
      '(character character &optional t) -> t',
    ],
    [
      'set-dispatch-macro-character',
      reader.setDispatchMacroCharacter,
      '(character character t &optional t) -> t',
    ],
    ['%standard-io-variables', reader.standardIoVariables, '() -> list'],
    ['%standard-io-values', reader.standardIoValues, '() -> list'],
  ],
  features: [{ install: installStandardSymbols, whenReaches: [reader.readObject] }],
  symbols: ['%unquote', '%unquote-splicing', '%unquote-nsplicing'],
} as const satisfies AreaTable;
