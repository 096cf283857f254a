import type { AreaTable } from '../core/index.ts';

export const controlTable: AreaTable = { primitives: [] };
