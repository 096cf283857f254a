// The JavaScript of a few small programs, so that a change to it is seen in review.
// `npx vitest run test/emitted.test.ts -u` rewrites the .out files.

import { join } from 'node:path';
import { expect } from 'vitest';
import { lispFilesIn, ROOT, succeeded, test } from './support/commands.ts';

test.for(lispFilesIn('test/emitted'))('%s', async (name, { project }) => {
  const source = join(ROOT, 'test/emitted', name);
  const result = await project.conscribe('inspect', source);
  expect(result).toEqual(succeeded(expect.any(String)));
  await expect(result.stdout).toMatchFileSnapshot(source.replace(/\.lisp$/, '.out'));
});

test("a system's code is not shown, and odd names stay in their comment", async ({ project }) => {
  project.write({
    'a.lisp': `(require :asdf) (defun odd () (uiop:strcat "a" '|two\nlines\u001b| '#:loose))`,
  });
  const { stdout } = await project.conscribe('inspect', 'a.lisp');
  expect(stdout).toMatch(/^function odd\(/);
  expect(stdout).toContain('|two\\u000alines\\u001b|');
  expect(stdout).toContain('$loose = #:loose');
});
