import type { AreaTable } from '../core/index.ts';
import { installStandardSymbols } from '../packages/index.ts';
import * as reader from './index.ts';

export const readerTable = {
  primitives: [
    [
      'read',
      reader.lispRead,
      '(&optional t t t t) -> t',
      'names anything',
      'writes packages',
      'uses streams',
    ],
    [
      'read-preserving-whitespace',
      reader.readPreservingWhitespace,
      '(&optional t t t t) -> t',
      'names anything',
      'writes packages',
      'uses streams',
    ],
    [
      'read-delimited-list',
      reader.readDelimitedList,
      '(character &optional t t) -> list',
      'names anything',
      'writes packages',
      'uses streams',
    ],
    [
      'read-from-string',
      reader.readFromString,
      '(string &optional t t &key start end preserve-whitespace) -> (values t fixnum)',
      'names anything',
      'writes packages',
      'calls methods',
    ],
    ['readtablep', reader.readtablep, '(t) -> boolean', 'pure'],
    ['copy-readtable', reader.copyReadtable, '(&optional t t) -> readtable', 'writes syntax'],
    ['readtable-case', reader.readtableCase, '(readtable) -> symbol', 'flushable'],
    ['(setf readtable-case)', reader.setReadtableCase, '(t readtable) -> symbol', 'writes syntax'],
    [
      'get-macro-character',
      reader.getMacroCharacter,
      '(character &optional t) -> (values t t)',
      'names anything',
    ],
    [
      'set-macro-character',
      reader.setMacroCharacter,
      '(character t &optional t t) -> t',
      'writes syntax',
    ],
    [
      'set-syntax-from-char',
      reader.setSyntaxFromChar,
      '(character character &optional t t) -> t',
      'writes syntax',
    ],
    [
      'make-dispatch-macro-character',
      reader.makeDispatchMacroCharacter,
      '(character &optional t t) -> t',
      'writes syntax',
    ],
    [
      'get-dispatch-macro-character',
      reader.getDispatchMacroCharacter,
      '(character character &optional t) -> t',
      'names anything',
    ],
    [
      'set-dispatch-macro-character',
      reader.setDispatchMacroCharacter,
      '(character character t &optional t) -> t',
      'writes syntax',
    ],
    ['%standard-io-variables', reader.standardIoVariables, '() -> list', 'only reads'],
    ['%standard-io-values', reader.standardIoValues, '() -> list', 'only reads'],
  ],
  features: [{ install: installStandardSymbols, whenReaches: [reader.readObject] }],
  symbols: ['%unquote', '%unquote-splicing', '%unquote-nsplicing'],
} as const satisfies AreaTable;
