import type { AreaTable } from '../core/index.ts';

export const filesTable: AreaTable = { primitives: [] };
