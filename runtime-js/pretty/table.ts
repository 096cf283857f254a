import type { AreaTable } from '../core/index.ts';
import { pprint } from '../printer/index.ts';
import * as pretty from './index.ts';

export const prettyTable = {
  primitives: [
    ['pprint-newline', pretty.pprintNewline, '(t &optional t) -> null', 'uses streams'],
    ['pprint-indent', pretty.pprintIndent, '(t real &optional t) -> null', 'uses streams'],
    ['pprint-tab', pretty.pprintTab, '(t t t &optional t) -> null', 'uses streams'],
    ['pprint-fill', pretty.pprintFill, '(t t &optional t t) -> null', 'uses streams'],
    ['pprint-linear', pretty.pprintLinear, '(t t &optional t t) -> null', 'uses streams'],
    ['pprint-tabular', pretty.pprintTabular, '(t t &optional t t t) -> null', 'uses streams'],
    ['copy-pprint-dispatch', pretty.copyPprintDispatch, '(&optional t) -> t', 'only reads'],
    [
      'set-pprint-dispatch',
      pretty.setPprintDispatch,
      '(t t &optional real t) -> null',
      'writes syntax',
    ],
    ['pprint-dispatch', pretty.pprintDispatch, '(t &optional t) -> (values t t)', 'calls methods'],
    [
      '%call-in-logical-block',
      pretty.callInLogicalBlock,
      '(t t t t t function) -> null',
      'uses streams',
      'calls arguments',
    ],
    ['%block-admits-element', pretty.blockAdmitsElement, '(t) -> boolean', 'uses streams'],
    ['%pop-block-element', pretty.popBlockElement, '(t) -> t', 'writes state'],
    ['%block-exhausted-p', pretty.isBlockExhausted, '(t) -> boolean', 'flushable'],
    [
      '%print-unreadable-object',
      pretty.printUnreadableObject,
      '(t t t t t) -> null',
      'uses streams',
      'calls arguments',
    ],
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
