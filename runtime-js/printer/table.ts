import type { AreaTable } from '../core/index.ts';

export const printerTable: AreaTable = { primitives: [] };
