import { installDeprecation } from '../../deprecation.ts';
import type { MacroTable } from '../../macro-table.ts';
import { environmentAccessMacros, environmentAccessPrimitives } from './environment-access.ts';
import { definitionMacros } from './macros.ts';
import { compilerPrimitives } from './primitives.ts';

export const definitionsMacros: MacroTable = {
  install: installDeprecation,
  macros: [...definitionMacros, ...environmentAccessMacros],
  primitives: [...compilerPrimitives, ...environmentAccessPrimitives],
};
