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
    ['write', write, `(t &key stream ${SETTINGS}) -> t`, 'uses streams'],
    ['write-to-string', writeToString, `(t &key ${SETTINGS}) -> simple-string`, 'calls methods'],
    ['prin1', prin1, '(t &optional t) -> t', 'uses streams'],
    ['princ', princ, '(t &optional t) -> t', 'uses streams'],
    ['print', print, '(t &optional t) -> t', 'uses streams'],
    ['pprint', pprint, '(t &optional t) -> (values)', 'uses streams'],
    ['prin1-to-string', prin1ToString, '(t) -> simple-string', 'calls methods'],
    ['princ-to-string', princToString, '(t) -> simple-string', 'calls methods'],
    ['%print-depth', currentPrintDepth, '() -> fixnum', 'flushable'],
  ],
  features: [{ install: installPrintCircle, whenMentions: ['*print-circle*', ':circle'] }],
} as const satisfies AreaTable;
