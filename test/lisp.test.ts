import { join } from 'node:path';
import { describe } from 'vitest';
import { CHECK, expectNoFailures } from './support/checks.ts';
import { lispFilesIn, ROOT, test } from './support/commands.ts';

describe.concurrent.each(lispFilesIn('test/lisp'))('%s', (name) => {
  const file = join(ROOT, 'test/lisp', name);

  test('loaded', async ({ project }) => {
    const form = `(progn (load ${JSON.stringify(CHECK)}) (load ${JSON.stringify(file)}))`;
    expectNoFailures(await project.api('evaluate', { form }));
  });

  test('compiled', async ({ project }) => {
    expectNoFailures(await project.api('run', { files: [CHECK, file] }));
  });
});
