import type { MacroTable } from '../../macro-table.ts';

export const controlMacros: MacroTable = {};
