import type { AreaTable } from '../core/index.ts';
import { listBacktrace, printBacktrace, provideModule } from './index.ts';

export const loadingTable = {
  primitives: [
    ['ext:list-backtrace', listBacktrace, '(&key count) -> list', 'reads outside'],
    ['ext:print-backtrace', printBacktrace, '(&key stream count) -> null', 'uses streams'],
    ['provide', provideModule, '((or string symbol character)) -> boolean', 'writes variables'],
  ],
} as const satisfies AreaTable;
