import type { MacroTable } from '../../macro-table.ts';
import {
  expandExitIfExhausted,
  expandLogicalBlock,
  expandPop,
  expandUnreadableObject,
} from './blocks.ts';
import { expandFormatter, transformFormat } from './format-compiler.ts';

export const printingMacros: MacroTable = {
  macros: [
    ['formatter', 1, 1, expandFormatter],
    ['pprint-logical-block', 1, Infinity, expandLogicalBlock],
    ['pprint-pop', 0, 0, expandPop],
    ['pprint-exit-if-list-exhausted', 0, 0, expandExitIfExhausted],
    ['print-unreadable-object', 1, Infinity, expandUnreadableObject],
  ],
  transforms: [['format', transformFormat]],
};
