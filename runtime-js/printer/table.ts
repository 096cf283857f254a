import type { AreaTable } from '../core/index.ts';
import { installPrintCircle } from './circle.ts';
import { currentPrintDepth } from './variables.ts';

import {
  pprint,
  prin1,
  prin1ToString,
  princ,
  princToString,
  print,
  write,
  writeToString,
} from './write.ts';

const SETTINGS =
  'array base case circle escape gensym length level lines miser-width pprint-dispatch pretty radix readably right-margin';

export const printerTable = {
  primitives: [
    ['write', write, `(t &key stream ${SETTINGS}) -> t`],
    ['write-to-string', writeToString, `(t &key ${SETTINGS}) -> simple-string`],
    ['prin1', prin1, '(t &optional t) -> t'],
    ['princ', princ, '(t &optional t) -> t'],
    ['print', print, '(t &optional t) -> t'],
    ['pprint', pprint, '(t &optional t) -> (values)'],
    ['prin1-to-string', prin1ToString, '(t) -> simple-string'],
    ['princ-to-string', princToString, '(t) -> simple-string'],
    ['%print-depth', currentPrintDepth, '() -> fixnum', 'flushable'],
  ],
  features: [{ install: installPrintCircle, whenMentions: ['*print-circle*', ':circle'] }],
} as const satisfies AreaTable;
