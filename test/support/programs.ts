import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { lispFilesIn, ROOT } from './commands.ts';

export const PROGRAMS = ['test/programs', 'test/whole-program', 'test/answers']
  .flatMap((folder) => lispFilesIn(folder).map((name) => join(folder, name)))
  .filter((name) => !name.endsWith('.first.lisp'));

/** NAME.first.lisp goes before NAME.lisp, NAME.in is the standard input and NAME.out the output. */
export function programNamed(name) {
  const beside = (type) => join(ROOT, name).replace(/lisp$/, type);
  return {
    files: [beside('first.lisp'), beside('lisp')].filter(existsSync),
    input: existsSync(beside('in')) ? readFileSync(beside('in')) : undefined,
    output: readFileSync(beside('out'), 'utf8'),
  };
}

export function outputOfSuccess({ stdout, stderr, status }) {
  expect(status, stderr).toBe(0);
  return stdout;
}
