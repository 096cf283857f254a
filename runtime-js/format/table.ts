import type { AreaTable } from '../core/index.ts';

export const formatTable: AreaTable = { primitives: [] };
