import type { AreaTable } from '../core/index.ts';

export const environmentTable: AreaTable = { primitives: [] };
