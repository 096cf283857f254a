import type { AreaTable } from '../core/index.ts';

export const readerTable: AreaTable = { primitives: [] };
