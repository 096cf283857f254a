import type { RuntimePrimitive } from '../core/index.ts';
import * as js from './index.ts';

/** The compiler's image has these. A program gets those that it uses, even if it evaluates. */
export const aheadOfTimePrimitives = [
  ['js:throw', js.jsThrow, '(t) -> nil', 'writes objects'],
  ['js:typeof', js.jsTypeof, '(t) -> string', 'writes objects'],
  ['js:instanceof', js.jsInstanceof, '(t t) -> boolean', 'writes objects'],
  ['js:in', js.jsIn, '(t t) -> boolean', 'writes objects'],
  ['js:delete', js.jsDelete, '(t t) -> boolean', 'writes objects'],
  ['js:bigint', js.jsBigint, '(integer) -> t', 'writes objects'],
  ['js:string', js.jsString, '(&rest t) -> string', 'writes objects'],
  ['js:to-data', js.jsToData, '(t &key empty) -> t', 'writes objects'],
  ['js:to-json', js.jsToJson, '(t &key empty indent) -> string', 'writes objects'],
  ['js:from-data', js.jsFromData, '(t &key false null) -> t', 'writes objects'],
  ['js:from-json', js.jsFromJson, '(t &key false null) -> t', 'writes objects'],
  ['%spread-items', js.spreadItems, '(t) -> list', 'writes objects'],
  ['%spread-properties', js.spreadProperties, '(t) -> list', 'writes objects'],
  ['%begin-js-class', js.beginJsClass, '(t &rest t) -> t', 'writes objects'],
  ['%add-js-member', js.addJsMember, '(t t t t t) -> t', 'writes objects'],
  ['%js-class-function', js.jsClassFunction, '(t t) -> function', 'writes objects'],
  ['%constructed-instance', js.constructedInstance, '(t) -> t', 'writes objects'],
  ['%call-parent-constructor', js.callParentConstructor, '(t &rest t) -> t', 'writes objects'],
  ['%call-parent-member', js.callParentMember, '(t t t t t &rest t) -> *', 'writes objects'],
  ['%mark-yielded', js.markYielded, '(t) -> t', 'writes objects'],
  ['%make-async-generator', js.makeAsyncGenerator, '(t) -> t', 'writes objects'],
  ['%pause-file', js.pauseFile, '(t) -> t', 'writes objects', 'swaps bindings'],
  ['%resume-file', js.resumeFile, '(t) -> t', 'writes objects', 'swaps bindings'],
  [
    '%plain-function',
    js.plainFunction,
    '(t t &rest t) -> function',
    'writes objects',
    'writes structures',
    'calls arguments',
  ],
] as const satisfies readonly RuntimePrimitive[];
