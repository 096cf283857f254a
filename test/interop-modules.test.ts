// A Lisp file as a module: what it imports, awaits and exports, under each command.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { CLI, ROOT, succeeded, test } from './support/commands.ts';
import { TSC } from './support/examples.ts';

const fixture = (name) => readFileSync(join(ROOT, 'test/interop', name), 'utf8');

function copyCase(project, name) {
  cpSync(join(ROOT, 'test/interop/cases', name), project.directory, { recursive: true });
  project.linkPackage();
}

const PARTS = {
  'parts/macros.lisp': `(defpackage :macros (:use :cl) (:export #:twice)) (in-package :macros)
    (defvar *words* (list "one" "two"))
    (defmacro twice (form) \`(list ,form ,form))`,
  'parts/words.lisp': `(defpackage :words (:use :cl) (:export #:next-word)) (in-package :words)
    (js:import "./macros.lisp")
    (js:export (next-word :default))
    (defun next-word () (pop macros::*words*))`,
  'data.json': '{ "size": 3 }',
  'four.mjs': 'export default 4;',
};

const WAYS = {
  run: (project, file) => project.api('run', { files: [file] }),
  async build(project, file) {
    const built = await project.api('build', { files: [file], outFile: 'out/a.mjs', minify: true });
    return built.status === 0 ? project.node('out/a.mjs') : built;
  },
  async compile(project, file) {
    const compiled = await project.api('compile', { files: [file], outDir: 'out' });
    return compiled.status === 0 ? project.node(`out/${file.replace('lisp', 'mjs')}`) : compiled;
  },
  register: (project, file) => project.node('--import', 'conscribe/register', file),
};

test.for(Object.keys(WAYS))(
  'imports and top-level awaits work under %s',
  async (way, { project }) => {
    project.write({ ...PARTS, 'main.lisp': fixture('modules.lisp') });
    project.linkPackage();
    // Some releases of Node 20 warn that JSON modules are experimental.
    expect(await WAYS[way](project, 'main.lisp')).toMatchObject({
      stdout: fixture('modules.out'),
      status: 0,
    });
  },
);

test('plain data crosses into and out of a whole, minified program', async ({ project }) => {
  project.write({
    'a.lisp': `(js:export :data grow)
      (defstruct plant (size 1d0 :type double-float) (branches nil :type (js:list-of plant)))
      (declaim (ftype (function (plant) plant) grow))
      (defun grow (plant) (make-plant :size (* 2 (plant-size plant)) :branches (mapcar #'grow (plant-branches plant))))`,
    'main.mjs': `import { grow } from './a.mjs';
      console.log(JSON.stringify(grow({ size: 3, branches: [{}] })));`,
  });
  await project.api('build', { files: ['a.lisp'], outFile: 'a.mjs', minify: true });
  expect(await project.node('main.mjs')).toEqual(
    succeeded('{"size":6,"branches":[{"size":2,"branches":[]}]}\n'),
  );
});

test('load takes in an imported Lisp file once', async ({ project }) => {
  project.write({
    ...PARTS,
    'main.lisp': `(js:import "./parts/words.lisp") (js:import "./parts/macros.lisp")
      (format t "~a~%" (macros:twice (words:next-word)))`,
  });
  expect(await project.api('evaluate', { form: '(load "main.lisp") (values)' })).toEqual(
    succeeded('(one two)\n'),
  );
});

test('a program that evaluates has the operators that it names', async ({ project }) => {
  project.write({ 'a.lisp': `(princ (mapcar #'js:typeof (list (eval (read-from-string "1")))))` });
  expect((await WAYS.run(project, 'a.lisp')).stdout).toBe('(number)');
});

test.for([
  ['\n(js:import "./absent.lisp")', /^a.lisp:2:1: .*no such file/],
  ['(js:import "./b.lisp")', /^b.lisp:2:1: .*imports this file in turn/],
  ['(js:import "./bad.lisp")', /^bad.lisp:1:8: /],
  ['(js:import ("./b.json" :type 1))', /^a.lisp:1:1: .*import attribute/],
  ['(js:await 1) (defun f () (js:await 1))', /^a.lisp:1:26: .*JS:AWAIT is allowed only/],
  ['(js:await 1)\n(progn (js:await 1) (error "Late."))', /^a.lisp:2:21: Unhandled SIMPLE-ERROR/],
  [
    '(js:defasync f () (js:await 1)\n (js:new (js:global "URL") "no")) (f)',
    /^a.lisp:2:2: Unhandled ERROR: TypeError/,
  ],
  ['(js:defclass a () (:method f ()))', /^a.lisp:1:1: .*first parameter/],
  ['(js:defclass a () (:slot f))', /^a.lisp:1:1: .*not a member/],
  ['(defun f () (js:super))', /^a.lisp:1:13: .*JS:SUPER is allowed only/],
  ['(list (js:spread nil))', /^a.lisp:1:7: .*JS:SPREAD is allowed only/],
  ['(js:export :data f) (defun f (x) (declare (stream x)) x)', /^a.lisp:1:1: .*no form as plain/],
])('%s is reported', async ([source, message], { project }) => {
  project.write({
    'a.lisp': source,
    'b.lisp': '\n(js:import "./a.lisp")',
    'bad.lisp': '(print (if))',
  });
  expect(await project.conscribe('run', 'a.lisp')).toMatchObject({
    stderr: expect.stringMatching(message),
    status: 1,
  });
});

test('a program that listens for a signal ends in its own time, on its deep stack', async ({
  project,
}) => {
  project.write({
    'a.lisp': `(defun depth (n) (if (zerop n) 0 (1+ (depth (1- n)))))
      (let ((timer (js:call (js:global) "setInterval" (lambda ()) 1000)))
        (js:call (js:global "process") "on" "SIGTERM"
                 (lambda (name)
                   (format t "~a ~d~%" name (depth 100000))
                   (js:call (js:global) "clearInterval" timer))))
      (write-line "ready") (finish-output)`,
  });
  await project.api('build', { files: ['a.lisp'], outFile: 'a.mjs', executable: true });
  for (const args of [[CLI, 'run', 'a.lisp'], ['a.mjs']]) {
    const child = spawn(process.execPath, args, { cwd: project.directory });
    project.children.push(child);
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    const [[output], ending] = await Promise.all([
      once(child.stdout, 'data'),
      once(child, 'close'),
    ]);
    expect([String(output), ...ending]).toEqual(['SIGTERM 100000\n', 0, null]);
  }
});

describe('test/interop/cases', () => {
  const words = ({ stdout, stderr }) => `${stdout}${stderr}`.trim().split(/\s+/).join(' ');

  test.for([
    ['exit-through-catch', 'a.lisp', '"fallback: inner" :OUTER'],
    ['hono-status', 'h.lisp', '("/a" 404) ("/b" 404) ("/c" 401) ("/d" 401)'],
    ['dynamic-import', 'a.lisp', '4'],
    ['lisp-imports-lisp', 'b.lisp', '1'],
    ['css-import', 'a.lisp', '1'],
    ['inline-text', 't.lisp', ':THREW'],
  ])('%s runs', async ([name, file, expected], { project }) => {
    copyCase(project, name);
    for (const each of ['hono', 'react', 'react-dom']) {
      symlinkSync(join(ROOT, 'node_modules', each), project.path(`node_modules/${each}`));
    }
    expect(words(await WAYS.run(project, file))).toBe(expected);
  });

  test('exception-identity', async ({ project }) => {
    copyCase(project, 'exception-identity');
    expect(await WAYS.register(project, 'main.mjs')).toEqual(
      succeeded('true true 404 x false\n'.repeat(2)),
    );
  });

  test('typed-calls', async ({ project }) => {
    copyCase(project, 'typed-calls');
    await project.api('compile', { files: ['a.lisp'], outDir: '.' });
    expect(words(await project.node('main.mjs'))).toMatch(/^#S\(POINT :X 1(\.0d0)?\) 4 false$/);
  });

  test('key-constructor', async ({ project }) => {
    copyCase(project, 'key-constructor');
    await project.api('build', { files: ['k.lisp'], outFile: 'k.mjs' });
    expect(await project.node('t.mjs')).toEqual(succeeded('default\n'));
  });

  test('css-import and inline-text are built for a page', async ({ project }) => {
    copyCase(project, 'css-import');
    project.write({ 't.lisp': fixture('cases/inline-text/t.lisp') });
    await project.api('build', { files: ['a.lisp'], outFile: 'out/a.mjs', target: 'browser' });
    await project.api('build', { files: ['t.lisp'], outFile: 'out/t.mjs', target: 'browser' });
    expect(project.read('out/a.css')).toContain('hotpink');
    expect(project.read('out/t.mjs')).not.toContain('</script');
  });

  test('typescript-imports-lisp and duplicate-parameter pass tsc', async ({ project }) => {
    copyCase(project, 'typescript-imports-lisp');
    project.write({
      't.lisp': fixture('cases/duplicate-parameter/t.lisp'),
      'c.lisp': '(js:export (box "Box")) (js:defclass box () (:method open (this) 1))',
      'm.mts': `${project.read('m.mts')}import { g } from './t.lisp'; g(1, 2);
        import { Box } from './c.lisp'; new Box().open();
        // @ts-expect-error
        one(1);
        // @ts-expect-error
        new Box().shut();`,
    });
    expect(await project.conscribe('types', 'a.lisp', 't.lisp', 'c.lisp')).toEqual(succeeded(''));
    expect(await project.exec(TSC, ['-p', '.'])).toEqual(succeeded(''));
  });
});
