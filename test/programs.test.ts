import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { lispFilesIn, ROOT, test } from './support/commands.ts';

/** The second folder has what whole-program optimization could get wrong. */
const PROGRAMS = ['test/programs', 'test/whole-program'].flatMap((folder) =>
  lispFilesIn(folder).map((name) => join(folder, name)),
);

describe.concurrent.each(PROGRAMS)('%s', (name) => {
  const file = join(ROOT, name);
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
