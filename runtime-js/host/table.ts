import type { AreaTable } from '../core/index.ts';
import { commandLineArguments, getenv, installExitHooks, lispExit, setenv } from './index.ts';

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
    ['%setenv', setenv, '(string (or string null)) -> null', 'reads text', 'writes outside'],
    ['ext:exit', lispExit, '(&key code abort) -> nil', 'writes outside', 'calls methods'],
  ],
  features: [{ install: installExitHooks, whenMentions: ['ext:*exit-hooks*'] }],
} as const satisfies AreaTable;
