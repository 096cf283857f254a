import type { MacroTable } from '../../macro-table.ts';

export const structuresMacros: MacroTable = {};
