// Installs the package outside the checkout. Needs git and the npm registry.

import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { ROOT, succeeded, test } from '../support/commands.ts';

const APP = {
  'package.json': '{ "type": "module", "private": true }',
  'hello.lisp': `(js:import "./paths.mjs" basename) (js:export twice)
(defun twice (x) (declare (double-float x)) (* 2 x))
(write-line (basename (js:inline "'a/' + $0" "Hello")))`,
  'paths.mjs': 'export const basename = (path) => path.split("/").at(-1);',
  'bundle.mjs': `import conscribe from 'conscribe/plugin';
import { build } from 'esbuild';
await build({ entryPoints: ['hello.lisp'], bundle: true, outfile: 'bundled.js', plugins: [conscribe.esbuild()] });`,
  'api.ts': `import { build, type BuildResult } from 'conscribe';
import { twice } from './built.mjs';
export const four: number = twice(2);
export const result: BuildResult = await build({ files: ['hello.lisp'], outFile: 'out.mjs' });
// @ts-expect-error
await build({ files: [], outFile: '', target: 'deno' });`,
};

async function succeed(project, command, ...args) {
  const { stdout, stderr, status } = await project.exec(command, args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Copies the working tree, less what git ignores, to `source`. */
async function copyCheckout(project) {
  const listing = await succeed(
    project,
    'git',
    '-C',
    ROOT,
    'ls-files',
    '-zco',
    '--exclude-standard',
  );
  for (const name of listing.split('\0').filter((each) => each && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, name), project.path(`source/${name}`));
  }
}

const SPECIFIERS = {
  async 'npm pack'(project) {
    symlinkSync(join(ROOT, 'node_modules'), project.path('source/node_modules'));
    await succeed(project, 'npm', 'pack', './source');
    return `./${project.list().find((name) => name.endsWith('.tgz'))}`;
  },
  async 'a git URL'(project) {
    const git = (...args) => succeed(project, 'git', '-C', 'source', ...args);
    await git('init');
    await git('add', '.');
    await git(
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      'commit',
      '-m',
      'Test',
    );
    return `git+${pathToFileURL(project.path('source'))}`;
  },
};

test.for(Object.keys(SPECIFIERS))(
  'installed from %s',
  { timeout: 600_000 },
  async (way, { project }) => {
    project.write(APP);
    await copyCheckout(project);
    await succeed(
      project,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      await SPECIFIERS[way](project),
    );
    const conscribe = project.path('node_modules/.bin/conscribe');
    const hello = succeeded('Hello\n');

    expect(await project.exec(conscribe, ['run', 'hello.lisp'])).toEqual(hello);
    await succeed(project, conscribe, 'compile', 'hello.lisp', '-o', 'out');
    await succeed(project, conscribe, 'build', 'hello.lisp', '-o', 'built.mjs', '--minify');
    await succeed(project, process.execPath, 'bundle.mjs');
    for (const module of ['out/hello.mjs', 'built.mjs', 'bundled.js']) {
      expect(await project.node(module)).toEqual(hello);
    }
    expect(await project.node('--import', 'conscribe/register', 'hello.lisp')).toEqual(hello);
    const oldest = JSON.parse(project.read('source/package.json')).engines.node.replace('>=', '');
    const onOldest = ['exec', '--yes', `--package=node@${oldest}.0`, '--', 'node'];
    for (const args of [
      [conscribe, 'run'],
      ['--import', 'conscribe/register'],
    ]) {
      expect(await succeed(project, 'npm', ...onOldest, ...args, 'hello.lisp')).toBe('Hello\n');
    }
    const tsc = join(ROOT, 'node_modules/.bin/tsc');
    await succeed(project, tsc, '--strict', '--noEmit', '--module', 'nodenext', 'api.ts');
  },
);
