// test/slow/minified-programs.test.ts builds the same programs.

import { expect } from 'vitest';
import { CLI, test } from './support/commands.ts';
import { outputOfSuccess, PROGRAMS, programNamed } from './support/programs.ts';

test.concurrent.for(PROGRAMS)('run %s', async (name, { project }) => {
  const { files, input, output } = programNamed(name);
  const result = input
    ? await project.exec(process.execPath, [CLI, 'run', ...files], input)
    : await project.api('run', { files });
  expect(outputOfSuccess(result)).toBe(output);
});
