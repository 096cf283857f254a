// Each program uses the Debian library that it is named after. Its .out file is what SBCL prints,
// with *print-pretty* off.

import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { lispFilesIn, ROOT, test } from '../support/commands.ts';

const FOLDER = 'test/debian/programs';
const TIMEOUT = 600_000;

const systems = lispFilesIn(FOLDER)
  .map((name) => basename(name, '.lisp'))
  .filter((name) => existsSync(join(ROOT, FOLDER, `${name}.out`)));

test.for(systems)('%s prints what SBCL prints', { timeout: TIMEOUT }, async (name, { project }) => {
  const path = join(ROOT, FOLDER, name);
  const { stdout, stderr, status } = await project.conscribe(
    'run',
    '--system',
    name,
    `${path}.lisp`,
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toBe(readFileSync(`${path}.out`, 'utf8'));
});
