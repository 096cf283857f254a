// The programs in asdf/ are run by SBCL, with the real ASDF and UIOP, and by us.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CLI, ROOT, succeeded, test } from '../support/commands.ts';

const LONG = { timeout: 300_000 };

/** Each runs in a folder of its own, since the programs make files. */
async function outputsOf(project, name) {
  const loads = ['show', name]
    .map((file) => `(load ${JSON.stringify(join(ROOT, 'test/debian/asdf', `${file}.lisp`))})`)
    .join(' ');
  const commands = {
    sbcl: [
      'sbcl',
      '--noinform',
      '--non-interactive',
      '--no-userinit',
      '--eval',
      `(progn ${loads})`,
    ],
    ours: [process.execPath, CLI, 'eval', `${loads} (values)`],
  };
  const outputs = [];
  for (const [folder, command] of Object.entries(commands)) {
    project.write({ [`${folder}/.keep`]: '' });
    const args = ['-C', folder, 'LC_ALL=C.UTF-8', ...command];
    const { stdout, stderr, status } = await project.exec('env', args);
    expect(status, stderr).toBe(0);
    outputs.push(stdout.trim().split('\n'));
  }
  return outputs;
}

for (const name of ['utilities', 'pathnames', 'programs', 'systems']) {
  test(`${name}.lisp prints what it does with the real ASDF`, LONG, async ({ project }) => {
    const [real, ours] = await outputsOf(project, name);
    expect(real.length).toBeGreaterThan(100);
    expect(ours).toEqual(real);
  });
}

test(
  'ASDF and UIOP have all the packages and names of the real ones',
  LONG,
  async ({ project }) => {
    const [real, ours] = await outputsOf(project, 'names');
    const known = new Set(ours);
    expect(real.length).toBeGreaterThan(3000);
    expect(real.filter((line) => !known.has(line))).toEqual([]);
  },
);

test('a script can begin with ql:quickload', LONG, async ({ project }) => {
  const path = join(ROOT, 'test/systems/quickload');
  const expected = readFileSync(`${path}.out`, 'utf8');
  expect(await project.conscribe('run', `${path}.lisp`)).toEqual(succeeded(expected));
});
