import type { AreaTable } from '../core/index.ts';

export const pathnamesTable: AreaTable = { primitives: [] };
