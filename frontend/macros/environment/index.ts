import { lisp } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { disassemble, expandTrace, expandUntrace } from './tools.ts';

export const environmentMacros: MacroTable = {
  macros: [
    ['time', 1, 1, ([form]) => lisp`(%call-timed (lambda () (progn ${form})))`],
    ['trace', 0, Infinity, expandTrace],
    ['untrace', 0, Infinity, expandUntrace],
    // Only the REPL has someone to ask, and it has a stepper of its own.
    ['step', 1, 1, ([form]) => lisp`(let () (progn ${form}))`],
  ],
  primitives: [['disassemble', disassemble, '(t) -> null']],
};
