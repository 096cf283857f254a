import type { AreaTable } from '../core/index.ts';
import { pprint } from '../printer/index.ts';
import * as pretty from './index.ts';

export const prettyTable = {
  primitives: [
    ['pprint-newline', pretty.pprintNewline, '(t &optional t) -> null'],
    ['pprint-indent', pretty.pprintIndent, '(t real &optional t) -> null'],
    ['pprint-tab', pretty.pprintTab, '(t t t &optional t) -> null'],
    ['pprint-fill', pretty.pprintFill, '(t t &optional t t) -> null'],
    ['pprint-linear', pretty.pprintLinear, '(t t &optional t t) -> null'],
    ['pprint-tabular', pretty.pprintTabular, '(t t &optional t t t) -> null'],
    ['copy-pprint-dispatch', pretty.copyPprintDispatch, '(&optional t) -> t'],
    ['set-pprint-dispatch', pretty.setPprintDispatch, '(t t &optional real t) -> null'],
    ['pprint-dispatch', pretty.pprintDispatch, '(t &optional t) -> (values t t)'],
    ['%call-in-logical-block', pretty.callInLogicalBlock, '(t t t t t function) -> null'],
    ['%block-admits-element', pretty.blockAdmitsElement, '(t) -> boolean'],
    ['%pop-block-element', pretty.popBlockElement, '(t) -> t'],
    ['%block-exhausted-p', pretty.isBlockExhausted, '(t) -> boolean', 'flushable'],
    ['%print-unreadable-object', pretty.printUnreadableObject, '(t t t t t) -> null'],
    ['%note-macro-body', pretty.noteMacroBody, '(symbol t) -> null', 'metadata'],
  ],
  features: [
    {
      install: pretty.installPrettyPrinter,
      whenMentions: ['*print-pretty*', ':pretty'],
      whenReaches: [pprint, pretty.pprintDispatch],
    },
  ],
} as const satisfies AreaTable;
