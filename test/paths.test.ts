// Symbolic links, and names that mean something else in a URL.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readFileSync, realpathSync, renameSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { expect } from 'vitest';
import conscribe from '../dist/plugin.mjs';
import { CLI, succeeded, test } from './support/commands.ts';

function bundle(project, entry, plugins = []) {
  const [entryPoint, outfile] = [entry, 'bundle.mjs'].map((name) => project.path(name));
  const options = { bundle: true, format: 'esm', platform: 'node', logLevel: 'silent' } as const;
  return esbuild.build({ ...options, entryPoints: [entryPoint], outfile, plugins });
}

function expectSourcesToResolve(path) {
  const map = pathToFileURL(realpathSync(`${path}.map`));
  const { sources, sourcesContent } = JSON.parse(readFileSync(map, 'utf8'));
  const files = [...sources.entries()].filter(([, source]) => source !== 'conscribe:runtime');
  expect(files).not.toEqual([]);
  for (const [index, source] of files) {
    expect(readFileSync(new URL(source, map), 'utf8')).toBe(sourcesContent[index]);
  }
}

test('outputs in a linked folder find their imports and sources', async ({ project }) => {
  project.write({
    'far/away/out/kept': '',
    'my lib é.lisp': '(js:import "./one%20a.mjs" one) (princ one)',
    'one a.mjs': 'export const one = 1;',
    'shared/app.lisp': '(js:import "./two b.mjs" two) (princ two)',
    'shared/two b.mjs': 'export const two = 2;',
  });
  project.linkPackage();
  symlinkSync('far/away/out', project.path('out'));
  symlinkSync('shared/app.lisp', project.path('app.lisp'));
  const files = ['my lib é.lisp', 'app.lisp'];
  expect(await project.conscribe('run', ...files)).toEqual(succeeded('12'));
  expect(await project.conscribe('compile', ...files, '-o', 'out/new')).toEqual(succeeded(''));
  expect(await project.conscribe('build', ...files, '-o', 'out/all.mjs')).toEqual(succeeded(''));
  await bundle(project, 'out/new/app.mjs');
  for (const module of ['out/new/app.mjs', 'out/all.mjs', 'bundle.mjs']) {
    expect(await project.node(module)).toEqual(succeeded('12'));
  }
  for (const module of ['out/new/my lib é.mjs', 'out/new/app.mjs', 'out/all.mjs']) {
    expectSourcesToResolve(project.path(module));
  }
});

test('Node imports modules whose names have the marks of a URL', async ({ project }) => {
  project.write({ '50% #1?.lisp': '(princ 1)', 'app.lisp': '(princ 2)' });
  project.linkPackage();
  await project.conscribe('compile', '50% #1?.lisp', 'app.lisp', '-o', 'out');
  expect(await project.node('out/app.mjs')).toEqual(succeeded('12'));
});

test('the plugin knows a shared file by any link to it', async ({ project }) => {
  project.write({
    'real/deep/first.lisp': '(defmacro two () 2) (princ 1)',
    'main.lisp': '(princ (two))',
  });
  project.linkPackage();
  symlinkSync('real/deep', project.path('link'));
  await bundle(project, 'main.lisp', [
    conscribe.esbuild({ files: [project.path('link/first.lisp')] }),
  ]);
  expect(await project.node('bundle.mjs')).toEqual(succeeded('12'));
});

test('--watch follows links, also when they change', async ({ project }) => {
  project.write({ 'one/a.lisp': '(princ "first")', 'two/a.lisp': '(princ "third")' });
  symlinkSync('one', project.path('current'));
  symlinkSync('current/a.lisp', project.path('a.lisp'));
  linkSync(project.path('two/a.lisp'), project.path('hard'));
  const args = [CLI, 'build', 'a.lisp', '-o', 'out.mjs', '--watch'];
  const watcher = spawn(process.execPath, args, { cwd: project.directory });
  project.children.push(watcher);
  const builds = async (word) => {
    do await once(watcher.stderr, 'data');
    while (!project.read('out.mjs').includes(`"${word}"`));
  };
  await builds('first');
  project.write({ 'one/a.lisp': '(princ "second")' });
  await builds('second');
  symlinkSync('two', project.path('next'));
  renameSync(project.path('next'), project.path('current'));
  await builds('third');
  project.write({ hard: '(princ "fourth")' });
  await builds('fourth');
  expect(await project.node('out.mjs')).toEqual(succeeded('fourth'));
});
