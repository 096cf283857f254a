import type { AreaTable } from '../core/index.ts';

export const consesTable: AreaTable = { primitives: [] };
