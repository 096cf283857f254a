import type { AreaTable } from '../core/index.ts';

export const closTable: AreaTable = { primitives: [] };
