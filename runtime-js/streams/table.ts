import type { AreaTable } from '../core/index.ts';

export const streamsTable: AreaTable = { primitives: [] };
