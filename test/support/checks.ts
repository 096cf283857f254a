import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from './commands.ts';

/** The assertions that the files of test/lisp use. */
export const CHECK = join(ROOT, 'test/support/check.lisp');

export function expectNoFailures({ stdout, stderr, status }) {
  const failures = stdout.match(/^FAIL .*(\n .*)*/gm) ?? [];
  const problems = status === 0 ? failures : [...failures, `Exit status ${status}: ${stderr}`];
  expect(problems.length, `\n${problems.join('\n')}\n`).toBe(0);
}
