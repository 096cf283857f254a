import type { AreaTable } from '../core/index.ts';

export const conditionsTable: AreaTable = { primitives: [] };
