import { lisp, type Value } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { temporary } from '../../syntax.ts';
import { disassemble, expandTrace, expandUntrace } from './tools.ts';

function expandTime([form]: Value[]): Value {
  const report = temporary('REPORT');
  return lisp`(let ((${report} (%start-timing))) (unwind-protect ${form} (funcall ${report})))`;
}

export const environmentMacros: MacroTable = {
  macros: [
    ['time', 1, 1, expandTime],
    ['trace', 0, Infinity, expandTrace],
    ['untrace', 0, Infinity, expandUntrace],
    // Only the REPL has someone to ask, and it has a stepper of its own.
    ['step', 1, 1, ([form]) => lisp`(let () (progn ${form}))`],
  ],
  primitives: [['disassemble', disassemble, '(t) -> null', 'uses streams']],
};
