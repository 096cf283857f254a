import type { AreaTable } from '../core/index.ts';

export const charactersTable: AreaTable = { primitives: [] };
