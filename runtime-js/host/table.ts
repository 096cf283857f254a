import type { AreaTable } from '../core/index.ts';
import { commandLineArguments, getenv, installExitHooks, lispExit } from './index.ts';

export const hostTable = {
  primitives: [
    ['ext:command-line-arguments', commandLineArguments, '() -> list', 'flushable'],
    ['ext:getenv', getenv, '(string) -> (or simple-string null)', 'flushable'],
    ['ext:exit', lispExit, '(&key code abort) -> nil'],
  ],
  features: [{ install: installExitHooks, whenMentions: ['ext:*exit-hooks*'] }],
} as const satisfies AreaTable;
