import type { AreaTable } from '../core/index.ts';

export const sequencesTable: AreaTable = { primitives: [] };
