import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { lispFilesIn, ROOT, test } from './support/commands.ts';

const CHECK = join(ROOT, 'test/support/check.lisp');

function expectNoFailures({ stdout, stderr, status }) {
  const failures = stdout.match(/^FAIL .*(\n .*)*/gm) ?? [];
  const problems = status === 0 ? failures : [...failures, `Exit status ${status}: ${stderr}`];
  expect(problems.length, `\n${problems.join('\n')}\n`).toBe(0);
}

describe.concurrent.each(lispFilesIn('test/lisp'))('%s', (name) => {
  const file = join(ROOT, 'test/lisp', name);

  test('loaded', async ({ project }) => {
    const form = `(progn (load ${JSON.stringify(CHECK)}) (load ${JSON.stringify(file)}))`;
    expectNoFailures(await project.conscribe('eval', form));
  });

  test('compiled', async ({ project }) => {
    expectNoFailures(await project.conscribe('run', CHECK, file));
  });
});
