import type { AreaTable } from '../core/index.ts';

export const arraysTable: AreaTable = { primitives: [] };
