import type { AreaTable } from '../core/index.ts';
import { commandLineArguments, getenv, installExitHooks, lispExit } from './index.ts';

export const hostTable = {
  primitives: [
    [
      'ext:command-line-arguments',
      commandLineArguments,
      '() -> list',
      'flushable',
      'reads text',
      'reads outside',
    ],
    [
      'ext:getenv',
      getenv,
      '(string) -> (or simple-string null)',
      'flushable',
      'reads text',
      'reads outside',
    ],
    ['ext:exit', lispExit, '(&key code abort) -> nil', 'writes outside', 'calls methods'],
  ],
  features: [{ install: installExitHooks, whenMentions: ['ext:*exit-hooks*'] }],
} as const satisfies AreaTable;
