// Needs Debian's sbcl, cl-parse-number and cl-split-sequence.

import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, test } from '../support/commands.ts';

const SOURCES = '/usr/share/common-lisp/source';

const FILES = [
  join(SOURCES, 'parse-number/parse-number.lisp'),
  ...['package', 'vector', 'list', 'api', 'documentation'].map((name) =>
    join(SOURCES, `cl-split-sequence/${name}.lisp`),
  ),
  join(ROOT, 'test/debian/parse-and-split.lisp'),
];

test('a program that uses parse-number and split-sequence prints what SBCL prints', async ({
  project,
}) => {
  project.write({ 'all.lisp': FILES.map((file) => `(load ${JSON.stringify(file)})`).join('\n') });
  const sbcl = await project.exec('sbcl', ['--script', 'all.lisp']);
  expect(sbcl.status, sbcl.stderr).toBe(0);
  const expected = { stdout: sbcl.stdout, status: 0 };
  expect(await project.conscribe('run', ...FILES)).toMatchObject(expected);
  expect(await project.buildAndRun(...FILES, '--minify')).toMatchObject(expected);
});
