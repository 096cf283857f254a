import type { AreaTable } from '../core/index.ts';

export const packagesTable: AreaTable = { primitives: [] };
