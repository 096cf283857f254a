import type { AreaTable } from '../core/index.ts';

export const hashTablesTable: AreaTable = { primitives: [] };
