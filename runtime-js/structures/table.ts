import type { AreaTable } from '../core/index.ts';

export const structuresTable: AreaTable = { primitives: [] };
