import type { AreaTable } from '../core/index.ts';
import * as strings from './index.ts';

const DESIGNATOR = '(or string symbol character)';
const PAIR = `(${DESIGNATOR} ${DESIGNATOR} &key start1 end1 start2 end2)`;
const ORDER = `${PAIR} -> (or null (unsigned-byte 32))`;
const COPY_WITH_CASE = `(${DESIGNATOR} &key start end) -> simple-string`;
const CHANGE_CASE = '(string &key start end) -> string';
const TRIM = `(sequence ${DESIGNATOR}) -> simple-string`;

export const stringsTable = {
  primitives: [
    ['stringp', strings.stringp, '(t) -> boolean', 'pure'],
    ['simple-string-p', strings.simpleStringP, '(t) -> boolean', 'pure'],
    ['char', strings.char, '(string fixnum) -> character', 'flushable'],
    ['schar', strings.schar, '(simple-string fixnum) -> character', 'flushable'],
    ['(setf char)', strings.setChar, '(character string fixnum) -> character', 'writes strings'],
    [
      '(setf schar)',
      strings.setSchar,
      '(character simple-string fixnum) -> character',
      'writes strings',
    ],
    ['string', strings.coerceToString, `(${DESIGNATOR}) -> string`, 'flushable'],
    [
      'make-string',
      strings.makeString,
      '(fixnum &key initial-element element-type) -> simple-string',
      'flushable',
    ],
    ['string-upcase', strings.stringUpcase, COPY_WITH_CASE, 'flushable'],
    ['string-downcase', strings.stringDowncase, COPY_WITH_CASE, 'flushable'],
    ['string-capitalize', strings.stringCapitalize, COPY_WITH_CASE, 'flushable'],
    ['nstring-upcase', strings.nstringUpcase, CHANGE_CASE, 'writes strings'],
    ['nstring-downcase', strings.nstringDowncase, CHANGE_CASE, 'writes strings'],
    ['nstring-capitalize', strings.nstringCapitalize, CHANGE_CASE, 'writes strings'],
    ['string-trim', strings.stringTrim, TRIM, 'flushable'],
    ['string-left-trim', strings.stringLeftTrim, TRIM, 'flushable'],
    ['string-right-trim', strings.stringRightTrim, TRIM, 'flushable'],
    ['string=', strings.stringsSame, `${PAIR} -> boolean`, 'flushable'],
    ['string/=', strings.stringsDiffer, ORDER, 'flushable'],
    ['string<', strings.stringBefore, ORDER, 'flushable'],
    ['string>', strings.stringAfter, ORDER, 'flushable'],
    ['string<=', strings.stringNotAfter, ORDER, 'flushable'],
    ['string>=', strings.stringNotBefore, ORDER, 'flushable'],
    ['string-equal', strings.stringEqual, `${PAIR} -> boolean`, 'flushable'],
    ['string-not-equal', strings.stringNotEqual, ORDER, 'flushable'],
    ['string-lessp', strings.stringLessp, ORDER, 'flushable'],
    ['string-greaterp', strings.stringGreaterp, ORDER, 'flushable'],
    ['string-not-greaterp', strings.stringNotGreaterp, ORDER, 'flushable'],
    ['string-not-lessp', strings.stringNotLessp, ORDER, 'flushable'],
  ],
} as const satisfies AreaTable;
