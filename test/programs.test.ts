import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { lispFilesIn, ROOT, test } from './support/commands.ts';

describe.concurrent.each(lispFilesIn('test/programs'))('%s', (name) => {
  const file = join(ROOT, 'test/programs', name);
  const expected = readFileSync(file.replace(/lisp$/, 'out'), 'utf8');

  function expectOutput({ stdout, stderr, status }) {
    expect(status, stderr).toBe(0);
    expect(stdout).toBe(expected);
  }

  test('run', async ({ project }) => expectOutput(await project.conscribe('run', file)));

  test('build --minify', async ({ project }) => {
    expectOutput(await project.buildAndRun(file, '--minify'));
  });
});
