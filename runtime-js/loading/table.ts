import type { AreaTable } from '../core/index.ts';
import { listBacktrace, printBacktrace, provideModule } from './index.ts';

export const loadingTable = {
  primitives: [
    ['ext:list-backtrace', listBacktrace, '(&key count) -> list'],
    ['ext:print-backtrace', printBacktrace, '(&key stream count) -> null'],
    ['provide', provideModule, '((or string symbol character)) -> boolean'],
  ],
} as const satisfies AreaTable;
