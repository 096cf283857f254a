import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, vi } from 'vitest';
import webpack from 'webpack';
import conscribe from '../dist/plugin.mjs';
import { ROOT, succeeded, test } from './support/commands.ts';

const FILES = {
  'macros.lisp': '(defmacro greeting () "hello") (defun greet (text) (write-line text))',
  'src/main.lisp': '(greet (greeting))',
  'main.js': 'import "./src/main.lisp"; console.log("after");',
};

/** The second file needs a system that the first has loaded, after one that it has not. */
function outsideProject(project) {
  const loading = (...systems) => `(require :asdf)
    (push ${JSON.stringify(project.path('systems/'))} asdf:*central-registry*)
    ${systems.map((name) => `(asdf:load-system "${name}")`).join(' ')}`;
  const system = (name) => ({
    [`systems/${name}.asd`]: `(defsystem "${name}" :components ((:file "${name}")))`,
    [`systems/${name}.lisp`]: `(defpackage :${name} (:use :cl) (:export #:name)) (in-package :${name})
      (write-line "loaded ${name}") (defun name () "${name}")`,
  });
  return {
    ...system('left'),
    ...system('right'),
    'shared/say.lisp': '(write-line "loaded say") (defmacro say (form) `(write-line ,form))',
    'app/first.lisp': `(js:import "./linked/say.lisp") ${loading('right')} (say (right:name))`,
    'app/second.lisp': `(js:import "./linked/say.lisp") ${loading('left', 'right')} (say (left:name))`,
    'app/main.js': 'import "./first.lisp"; import "./second.lisp?query";',
  };
}

const OUTSIDE_OUTPUT = 'loaded right\nloaded say\nright\nloaded left\nleft\n';

function esbuildOptions(project, options) {
  return {
    entryPoints: [project.path('main.js')],
    outfile: project.path('out/main.mjs'),
    bundle: true,
    format: 'esm',
    sourcemap: true,
    logLevel: 'silent',
    plugins: [conscribe.esbuild(options)],
  };
}

/** Each bundles main.js as out/main.mjs. */
const BUNDLERS = {
  esbuild: (project, options) => esbuild.build(esbuildOptions(project, options)),
  async rollup(project, options) {
    const { resolve } = createRequire(project.path('main.js'));
    const packages = { resolveId: (id) => (id.startsWith('conscribe/') ? resolve(id) : null) };
    const plugins = [conscribe.rollup(options), packages];
    const bundle = await rollup({ input: project.path('main.js'), external: /^node:/, plugins });
    await bundle.write({ file: project.path('out/main.mjs'), sourcemap: true });
  },
  vite: (project, options) =>
    vite.build({
      root: project.directory,
      logLevel: 'silent',
      plugins: [conscribe.vite(options)],
      build: {
        outDir: 'out',
        sourcemap: true,
        lib: { entry: 'main.js', formats: ['es'], fileName: () => 'main.mjs' },
      },
    }),
  async webpack(project, options) {
    const stats = await promisify(webpack)({
      context: project.directory,
      entry: './main.js',
      mode: 'none',
      devtool: 'source-map',
      output: { path: project.path('out'), filename: 'main.mjs' },
      plugins: [conscribe.webpack(options)],
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  },
};

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('bundles Lisp with a map', async ({ project }) => {
    project.write(FILES);
    project.linkPackage();
    await bundle(project, { files: [project.path('macros.lisp')] });
    expect(await project.node('out/main.mjs')).toEqual(succeeded('hello\nafter\n'));
    const map = JSON.parse(project.read('out/main.mjs.map'));
    const index = map.sourcesContent.indexOf(FILES['src/main.lisp']);
    expect(map.sources[index]).toMatch(/(\.|webpack:\/\/)\/src\/main\.lisp$/);
  });

  test('takes files and systems from outside the project, as Lisp files name them', async ({
    project,
  }) => {
    project.write(outsideProject(project));
    mkdirSync(project.path('app/node_modules'));
    symlinkSync(ROOT, project.path('app/node_modules/conscribe'));
    symlinkSync(project.path('shared'), project.path('app/linked'));
    const app = { directory: project.path('app'), path: (name) => project.path(`app/${name}`) };
    await bundle(app);
    expect(await project.node('app/out/main.mjs')).toEqual(succeeded(OUTSIDE_OUTPUT));
  });

  test('locates an error', async ({ project }) => {
    project.write({ ...FILES, 'src/main.lisp': '\n  (unclosed' });
    project.linkPackage();
    await expect(bundle(project)).rejects.toThrow(/main\.lisp:2:3: /);
  });
});

test('a watcher rebuilds when a file that a macro read changes', async ({ project }) => {
  const path = JSON.stringify(project.path('word.txt'));
  project.write({
    ...FILES,
    'src/main.lisp': `(write-line #.(with-open-file (in ${path}) (read-line in)))`,
    'word.txt': 'first-word',
  });
  project.linkPackage();
  const context = await esbuild.context(esbuildOptions(project));
  const outputHas = (text) =>
    vi.waitFor(() => expect(project.read('out/main.mjs')).toContain(text), 60_000);
  try {
    await context.watch();
    await outputHas('first-word');
    project.write({ 'word.txt': 'second-word' });
    await outputHas('second-word');
  } finally {
    await context.dispose();
  }
});

describe.concurrent('conscribe/register', () => {
  const runWithHooks = (project, source) => {
    project.write({ 'main.mjs': 'import "./a.lisp";', 'a.lisp': source });
    project.linkPackage();
    return project.node('--import', 'conscribe/register', 'main.mjs');
  };

  test('imports Lisp', async ({ project }) => {
    expect(await runWithHooks(project, '(write-line "hello")')).toEqual(succeeded('hello\n'));
  });

  test('imports files and systems from outside the project', async ({ project }) => {
    project.write({ ...outsideProject(project), 'app/package.json': '{ "type": "module" }' });
    symlinkSync(project.path('shared'), project.path('app/linked'));
    const hooks = join(ROOT, 'dist/register.mjs');
    expect(await project.node('--import', hooks, 'app/main.js')).toEqual(succeeded(OUTSIDE_OUTPUT));
  });

  test.for([
    ['the source', '\n (unclosed'],
    ['the program', '\n (error "no")'],
  ])('locates an error in %s', async ([, source], { project }) => {
    const { stderr, status } = await runWithHooks(project, source);
    expect(stderr).toContain('a.lisp:2:2: ');
    expect(status).toBe(1);
  });
});
