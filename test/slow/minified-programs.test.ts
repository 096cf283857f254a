import { expect } from 'vitest';
import { test } from '../support/commands.ts';
import { outputOfSuccess, PROGRAMS, programNamed } from '../support/programs.ts';

test.concurrent.for(PROGRAMS)('build --minify %s', async (name, { project }) => {
  const { files, input, output } = programNamed(name);
  outputOfSuccess(await project.api('build', { files, minify: true, outFile: 'out.mjs' }));
  expect(outputOfSuccess(await project.exec(process.execPath, ['out.mjs'], input))).toBe(output);
});
