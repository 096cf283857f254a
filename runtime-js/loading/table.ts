import type { AreaTable } from '../core/index.ts';
import { provideModule } from './index.ts';

export const loadingTable: AreaTable = {
  primitives: [['provide', provideModule, '((or string symbol character)) -> boolean']],
};
