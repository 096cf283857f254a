import type { AreaTable } from '../core/index.ts';

export const numbersTable: AreaTable = { primitives: [] };
