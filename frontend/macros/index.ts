import type { MacroTable } from '../macro-table.ts';
import { closMacros } from './clos/index.ts';
import { conditionsMacros } from './conditions/index.ts';
import { controlMacros } from './control/index.ts';
import { definitionsMacros } from './definitions/index.ts';
import { environmentMacros } from './environment/index.ts';
import { javascriptMacros } from './javascript/index.ts';
import { lambdaListsMacros } from './lambda-lists/index.ts';
import { loopMacros } from './loop/index.ts';
import { matchMacros } from './match/index.ts';
import { packagesMacros } from './packages/index.ts';
import { placesMacros } from './places/index.ts';
import { printingMacros } from './printing/index.ts';
import { sequencesMacros } from './sequences/index.ts';
import { streamsMacros } from './streams/index.ts';
import { structuresMacros } from './structures/index.ts';
import { typesMacros } from './types/index.ts';

export const macroTables: readonly MacroTable[] = [
  definitionsMacros,
  controlMacros,
  placesMacros,
  loopMacros,
  lambdaListsMacros,
  conditionsMacros,
  structuresMacros,
  closMacros,
  streamsMacros,
  printingMacros,
  packagesMacros,
  typesMacros,
  sequencesMacros,
  environmentMacros,
  matchMacros,
  javascriptMacros,
];
