import type { MacroTable } from '../../macro-table.ts';
import { definitionMacros } from './macros.ts';
import { compilerPrimitives } from './primitives.ts';

export const definitionsMacros: MacroTable = {
  macros: definitionMacros,
  primitives: compilerPrimitives,
};
