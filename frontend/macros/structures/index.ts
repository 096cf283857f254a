import type { MacroTable } from '../../macro-table.ts';
import { expandDefstruct } from './defstruct.ts';

export const structuresMacros: MacroTable = {
  macros: [['defstruct', 1, Infinity, expandDefstruct]],
};
