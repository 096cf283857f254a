import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ROOT, succeeded, test } from './support/commands.ts';
import { TSC } from './support/examples.ts';

/** Each runs Lisp files as a program. */
const WAYS = {
  run: (project, ...files) => project.conscribe('run', ...files),
  build: (project, ...files) => project.buildAndRun(...files, '--minify'),
  async compile(project, ...files) {
    project.linkPackage();
    const compiled = await project.conscribe('compile', ...files, '-o', 'out/modules');
    const last = files.at(-1).replace(/^.*\/|\.lisp$/g, '');
    return compiled.status === 0 ? project.node(`out/modules/${last}.mjs`) : compiled;
  },
  load: (project, ...files) =>
    project.conscribe('eval', `${files.map((file) => `(load "${file}")`).join('')} (values)`),
};

const PACKAGES = {
  'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
  'node_modules/modern/main.js': 'export let count = 0; export function bump() { count++; }',
  'node_modules/classic/index.js': 'module.exports = (path) => require("path").extname(path);',
  'lib/near.mjs': 'export const name = "near"; console.log("loaded");',
  'lib/effect.mjs': 'globalThis.wasLoaded = true;',
};

describe.concurrent.each(Object.entries(WAYS))('under %s', (_, run) => {
  test('tasks keep their own dynamic state', async ({ project }) => {
    const stem = join(ROOT, 'test/interop/async');
    const stdout = readFileSync(`${stem}.out`, 'utf8');
    expect(await run(project, `${stem}.lisp`)).toEqual({ stdout, stderr: '', status: 3 });
  });

  test('each file imports from its own place, and bindings are live', async ({ project }) => {
    project.write({
      ...PACKAGES,
      'lib/first.lisp': `(js:import "./near.mjs" (near "name")) (js:import "./effect.mjs")
        (js:import "modern" bump (bumps "count"))`,
      'main.lisp': `(js:import "classic" (extension :default))
        (bump) (bump) (format t "~a~%" (list near bumps (extension "a.b") (js:global "wasLoaded")))`,
    });
    expect(await run(project, 'lib/first.lisp', 'main.lisp')).toEqual(
      succeeded('loaded\n(near 2 .b T)\n'),
    );
  });

  test('an error that no task handles ends the program', async ({ project }) => {
    project.write({ 'a.lisp': '(js:defasync f () (js:await 1)\n  (error "Late ~a." 1))\n(f)' });
    const { stderr, status } = await run(project, 'a.lisp');
    expect([stderr, status]).toEqual([
      'a.lisp:2:3: Unhandled SIMPLE-ERROR: Late 1.\nBacktrace:\n  0: F at a.lisp:2:3\n',
      1,
    ]);
  });
});

test.concurrent.for([
  ['(defun f () (js:await 1))', /^a.lisp:1:13: .*JS:AWAIT is allowed only/],
  ['(js:defasync f (l) (mapcar (lambda (x) (js:await x)) l))', /^a.lisp:1:40: .*JS:AWAIT/],
  ['(js:defasync f () (ext:yield 1))', /^a.lisp:1:19: .*EXT:YIELD is allowed only/],
  ['(print (js:inline "1 +"))', /^a.lisp:1:8: .*inline JavaScript is malformed/],
  ['(js:inline "1; 2")', /one expression/],
  ['(js:inline "$1" 0)', /no argument for \$1/],
  ['\n(js:export missing)', /^a.lisp:2:1: .*MISSING is exported, but names no function/],
  ['(defun f ()) (js:export f (car "f"))', /"f" is exported twice/],
  ['\n(js:import "absent" f)', /^a.lisp:2:1: .*Cannot import "absent"/],
  ['\n(js:import "modern" absent) (absent)', /^a.lisp:2:1: .*Cannot import "modern".*"absent"/],
])('%s is reported', async ([source, message], { project }) => {
  project.write({ ...PACKAGES, 'a.lisp': source });
  const failure = { stdout: '', stderr: expect.stringMatching(message), status: 1 };
  expect(await project.conscribe('run', 'a.lisp')).toEqual(failure);
  expect(await project.conscribe('build', 'a.lisp', '-o', 'out.mjs')).toEqual(failure);
  expect(project.list()).not.toContain('out.mjs');
});

test('a bundle with packages stands alone, and its map leads to both languages', async ({
  project,
}) => {
  project.write({
    ...PACKAGES,
    'a.lisp': '(js:import "modern" bump)\n(car (list (bump) (car (js:array))))',
  });
  await project.conscribe('build', 'a.lisp', '--minify', '-o', 'out/a.mjs');
  rmSync(project.path('node_modules'), { recursive: true });
  expect((await project.node('out/a.mjs')).stderr).toMatch(/^a.lisp:2:19: Unhandled TYPE-ERROR/);
  const { sources } = JSON.parse(project.read('out/a.mjs.map'));
  expect(sources).toEqual(expect.arrayContaining(['../a.lisp', '../node_modules/modern/main.js']));
});

const LIBRARY = `(js:export add half make-point point-x small-p later countdown fail nothing +limit+ initial
                           (describe-it "default") (remove-it "delete"))
(defstruct (point (:constructor new-point (x))) x)
(defconstant +limit+ 10)
(defun add (a b) "Adds. */ Twice" (+ a b))
(defun half (x &optional (class 2)) (declare (double-float x) (fixnum class)) (/ x class))
(defun make-point (x) (new-point x))
(defun small-p (n) (< n +limit+))
(defun initial (c) (declare (character c)) (char-upcase c))
(js:defasync later (n) (js:await nil) (evenp n))
(ext:defgenerator countdown (n) (declare (fixnum n)) (loop for i of-type fixnum from n above 0 do (ext:yield i)))
(defvar *depth* 0)
(defun fail () (let ((*depth* (1+ *depth*))) (error "Failed at depth ~d." *depth*)))
(defun nothing () (values))
(defun describe-it (x) (format nil "<~a>" x))
(defun remove-it (&rest items) (length items))`;

const CONSUMER = `import describe, * as lib from './lib.mjs';
const sum: number | bigint = lib.add(2 ** 53 - 1, 2);
const results: [number, number, boolean, string, number, string, boolean, number[], number] = [
  lib.half(3), lib.half(3, 3), lib.smallP(11), lib.initial('a'), lib.limit, describe(2.5),
  await lib.later(3), [...lib.countdown(2)], lib.delete(1, 2),
];
console.log(String(sum), JSON.stringify(results), String(lib.pointX(lib.makePoint('x'))), String(lib.nothing()));
// @ts-expect-error
for (const wrong of [lib.fail, lib.fail, () => lib.add('1', 2)]) {
  try { wrong(); } catch (error) { console.log((error as Error).message); }
}`;

test.for([
  ['compile', '.'],
  ['build', 'lib.mjs'],
])('exports from %s pass tsc --strict and work', async ([command, output], { project }) => {
  project.write({ 'lib.lisp': LIBRARY, 'main.mts': CONSUMER });
  project.linkPackage();
  expect((await project.conscribe(command, 'lib.lisp', '-o', output)).status).toBe(0);
  expect(project.read('lib.d.mts')).toContain('/** Adds. *\\/ Twice */\n');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  expect(await project.exec(TSC, [...flags, 'main.mts'])).toEqual(succeeded(''));
  expect(await project.node('main.mjs')).toEqual(
    succeeded(`9007199254740993 [1.5,1,false,"A",10,"<2.5d0>",false,[2,1],2] x undefined
Failed at depth 1.
Failed at depth 1.
The value "1" is not of type NUMBER
`),
  );
});

test('an export has the docstring of its own kind', async ({ project }) => {
  project.write({
    'lib.lisp': `(js:export size *limit*)
      (defun size () "A function." 1) (defvar size 2 "Its namesake.")
      (defvar *limit* 3 "A variable.")`,
  });
  await project.conscribe('compile', 'lib.lisp', '-o', '.');
  expect(project.read('lib.d.mts').match(/\/\*\*.*/g)).toEqual([
    '/** A function. */',
    '/** A variable. */',
  ]);
});

test("users' text stays text in declarations", async ({ project }) => {
  project.write({
    'lib.lisp': `(js:export (odd "__proto__") (odd "*/ </script>"))
      (defun odd (|*/| &key |__proto__|)
        #.(format nil "*/ let a; </script>~clet b; ~c" (code-char #x2028) (code-char #xd800))
        (if |*/| |__proto__| 0))`,
    'main.mts': `import { __proto__ as first, '*/ </script>' as second } from './lib.mjs';
      console.log(String(first(1, { ['__proto__']: 2 })), String(second(null)));`,
  });
  expect(await project.conscribe('build', 'lib.lisp', '-o', 'lib.mjs')).toEqual(succeeded(''));
  expect(project.read('lib.d.mts')).toContain(
    '/**\n * *\\/ let a; </script>\n * let b; \uFFFD\n */\n',
  );
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  expect(await project.exec(TSC, [...flags, 'main.mts'])).toEqual(succeeded(''));
  expect(await project.node('main.mjs')).toEqual(succeeded('2 0\n'));
});

test('separately compiled modules share Lisp objects', async ({ project }) => {
  project.write({
    'a.lisp': '(js:export make) (defun make () (list :shared 1))',
    'b.lisp': '(js:export take) (defun take (plist) (getf plist :shared))',
    'main.mjs': `import { make } from './a.lisp'; import { take } from './b.lisp';
      console.log(String(take(make())));`,
  });
  project.linkPackage();
  expect(await project.node('--import', 'conscribe/register', 'main.mjs')).toEqual(
    succeeded('1\n'),
  );
});

test('known generators leave no iterator in the loop that consumes them', async ({ project }) => {
  const source = join(ROOT, 'bench/extensions/generator-pipeline.lisp');
  const { stdout } = await project.conscribe('inspect', source);
  const [bench] = /^function bench\(.*?^\}/ms.exec(stdout);
  expect(bench.match(/\bwhile\b/g)).toHaveLength(2);
  expect(bench).not.toMatch(/Iteration|Generator|yield|scrambled/);
});
