import type { AreaTable } from '../core/index.ts';

export const hostTable: AreaTable = { primitives: [] };
