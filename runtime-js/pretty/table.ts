import type { AreaTable } from '../core/index.ts';

export const prettyTable: AreaTable = { primitives: [] };
