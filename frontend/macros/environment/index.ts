import { lisp } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';

export const environmentMacros: MacroTable = {
  macros: [['time', 1, 1, ([form]) => lisp`(%call-timed (lambda () (progn ${form})))`]],
};
