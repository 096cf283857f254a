import { arraysTable } from './arrays/table.ts';
import { charactersTable } from './characters/table.ts';
import { closTable } from './clos/table.ts';
import { conditionsTable } from './conditions/table.ts';
import { consesTable } from './conses/table.ts';
import { controlTable } from './control/table.ts';
import type { AreaTable } from './core/index.ts';
import { environmentTable } from './environment/table.ts';
import { filesTable } from './files/table.ts';
import { formatTable } from './format/table.ts';
import { hashTablesTable } from './hash-tables/table.ts';
import { hostTable } from './host/table.ts';
import { javascriptTable } from './javascript/table.ts';
import { loadingTable } from './loading/table.ts';
import { macroSupportTable } from './macro-support/table.ts';
import { matchTable } from './match/table.ts';
import { numbersTable } from './numbers/table.ts';
import { packagesTable } from './packages/table.ts';
import { pathnamesTable } from './pathnames/table.ts';
import { prettyTable } from './pretty/table.ts';
import { printerTable } from './printer/table.ts';
import { readerTable } from './reader/table.ts';
import { sequencesTable } from './sequences/table.ts';
import { streamsTable } from './streams/table.ts';
import { stringsTable } from './strings/table.ts';
import { structuresTable } from './structures/table.ts';
import { symbolsTable } from './symbols/table.ts';
import { typesTable } from './types/table.ts';

const tables = [
  controlTable,
  numbersTable,
  charactersTable,
  stringsTable,
  consesTable,
  arraysTable,
  sequencesTable,
  hashTablesTable,
  symbolsTable,
  packagesTable,
  readerTable,
  printerTable,
  formatTable,
  prettyTable,
  streamsTable,
  pathnamesTable,
  filesTable,
  hostTable,
  loadingTable,
  typesTable,
  conditionsTable,
  structuresTable,
  closTable,
  environmentTable,
  macroSupportTable,
  matchTable,
  javascriptTable,
] as const;

export const areaTables: readonly AreaTable[] = tables;

export type RuntimePrimitives = (typeof tables)[number]['primitives'];
