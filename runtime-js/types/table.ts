import type { AreaTable } from '../core/index.ts';

export const typesTable: AreaTable = { primitives: [] };
