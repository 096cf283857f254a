import type { AreaTable } from '../core/index.ts';

export const stringsTable: AreaTable = { primitives: [] };
