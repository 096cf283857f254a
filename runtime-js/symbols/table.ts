import type { AreaTable } from '../core/index.ts';

export const symbolsTable: AreaTable = { primitives: [] };
