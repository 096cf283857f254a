import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { CLI, lispFilesIn, ROOT, test } from './support/commands.ts';

const PROGRAMS = ['test/programs', 'test/whole-program', 'test/answers']
  .flatMap((folder) => lispFilesIn(folder).map((name) => join(folder, name)))
  .filter((name) => !name.endsWith('.first.lisp'));

// NAME.first.lisp goes before NAME.lisp, and NAME.in is the standard input.
describe.concurrent.each(PROGRAMS)('%s', (name) => {
  const beside = (type) => join(ROOT, name).replace(/lisp$/, type);
  const files = [beside('first.lisp'), beside('lisp')].filter(existsSync);
  const input = existsSync(beside('in')) ? readFileSync(beside('in')) : '';

  async function succeed(project, ...args) {
    const { stdout, stderr, status } = await project.exec(process.execPath, args, input);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  test('run', async ({ project }) => {
    expect(await succeed(project, CLI, 'run', ...files)).toBe(readFileSync(beside('out'), 'utf8'));
  });

  test('build --minify', async ({ project }) => {
    await succeed(project, CLI, 'build', ...files, '--minify', '-o', 'out.mjs');
    expect(await succeed(project, 'out.mjs')).toBe(readFileSync(beside('out'), 'utf8'));
  });
});
