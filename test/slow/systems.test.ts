import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { CLI, succeeded, test } from '../support/commands.ts';

const SHAPES = {
  'shapes/shapes.asd': `(defsystem "shapes" :version "1.2" :serial t
      :components ((:file "package") (:file "absent" :if-feature (:not :conscribe))
                   (:module "src" :components ((:file "area" :depends-on ("macros")) (:file "macros"))))
      :perform (load-op :after (o c) (pushnew :shapes *features*))
      :in-order-to ((test-op (test-op "shapes/tests"))))
    (defsystem "shapes/tests" :depends-on ("shapes")
      :perform (test-op (o c) (assert (= (symbol-call :shapes :area 3) 9)) (princ "tested")))`,
  'shapes/package.lisp': '(defpackage #:shapes (:use #:cl) (:export #:area))',
  'shapes/src/macros.lisp': '(in-package #:shapes) (defmacro square (x) `(* ,x ,x))',
  'shapes/src/area.lisp': `(in-package #:shapes)
    (eval-when (:compile-toplevel) (when (ext:getenv "TRACE") (princ "area " *error-output*)))
    (defun area (side) (square side))`,
  'app.asd': `(defsystem "app" :entry-point "app:main" :components ((:file "app"))
      :depends-on ((:version "shapes" "1.1") (:feature :no-such-feature "absent")))`,
  'app.lisp': `(defpackage #:app (:use #:cl) (:export #:main)) (in-package #:app)
    (princ "loaded " *error-output*)
    (defun main () (princ (list (shapes:area 4) (find :shapes *features*))))`,
  'main.lisp': '(princ (shapes:area 5))',
};

function withEnvironment(project, settings, ...args) {
  return project.exec('env', [...settings, process.execPath, CLI, ...args]);
}

describe('--system', () => {
  test('loads a system before the files, in every command', async ({ project }) => {
    project.write(SHAPES);
    project.linkPackage();
    const args = ['--system', 'shapes', 'main.lisp'];
    expect(await project.conscribe('run', ...args)).toEqual(succeeded('25'));
    expect(await project.buildAndRun(...args)).toEqual(succeeded('25'));
    expect(await project.conscribe('compile', ...args, '-o', 'out')).toEqual(succeeded(''));
    expect(await project.node('out/main.mjs')).toEqual(succeeded('25'));
    const evaluated = await project.conscribe('eval', '--system', 'shapes', '(shapes:area 2)');
    expect(evaluated).toEqual(succeeded('4\n'));
  });

  test('is an option of the plugin', async ({ project }) => {
    project.write({
      ...SHAPES,
      'bundle.mjs': `import { build } from 'esbuild';
        import conscribe from 'conscribe/plugin';
        await build({ entryPoints: ['main.lisp'], bundle: true, format: 'esm', platform: 'node',
                      outfile: 'out.mjs', plugins: [conscribe.esbuild({ systems: ['shapes'] })] });`.replace(
        "'esbuild'",
        JSON.stringify(import.meta.resolve('esbuild')),
      ),
    });
    project.linkPackage();
    expect(await project.node('bundle.mjs')).toEqual(succeeded(''));
    expect(await project.node('out.mjs')).toEqual(succeeded('25'));
  });

  test('alone, calls the entry point and runs the last file once', async ({ project }) => {
    project.write(SHAPES);
    const expected = { stdout: '(16 SHAPES)', stderr: 'loaded ', status: 0 };
    expect(await project.conscribe('run', '--system', 'app')).toEqual(expected);
    const built = await project.conscribe('build', '--system', 'app', '-o', 'out.mjs');
    expect(built).toEqual(succeeded(''));
    expect(await project.node('out.mjs')).toEqual(expected);
    expect((await project.exec('cat', ['out.mjs'])).stdout).not.toMatch(/ASDF|new Function/);
  });

  test('infers systems from packages', async ({ project }) => {
    project.write({
      'tool.asd': '(defsystem "tool" :class :package-inferred-system :depends-on ("tool/all"))',
      'all.lisp': '(uiop:define-package #:tool/all (:nicknames #:tool) (:use-reexport #:tool/a/b))',
      'a/b.lisp': `(defpackage #:tool/a/b (:use #:cl) (:export #:words)) (in-package #:tool/a/b)
        (defun words (text) (uiop:split-string text))`,
      'main.lisp': '(prin1 (tool:words "a b"))',
    });
    const result = await project.buildAndRun('--system', 'tool', 'main.lisp');
    expect(result).toEqual(succeeded('("a" "b")'));
  });

  test("uses a definition's own classes, methods and packages", async ({ project }) => {
    project.write({
      'own.asd': `(defpackage #:own-system (:use #:cl #:asdf)) (in-package #:own-system)
        (defparameter *origin* "asd")
        (defclass hex-file (cl-source-file) ((type :initform "hex")))
        (defmethod perform :around ((o compile-op) (c hex-file))
          (let ((*read-base* 16)) (call-next-method)))
        (defsystem "own" :components ((:hex-file "value")))`,
      'value.hex': '(defun value () (list 10 own-system::*origin*))',
      'main.lisp': '(princ (value))',
    });
    const result = await project.conscribe('run', '--system', 'own', 'main.lisp');
    expect(result).toEqual(succeeded('(16 asd)'));
  });
});

test('test performs test-op, and fails if that signals an error', async ({ project }) => {
  project.write(SHAPES);
  expect(await project.conscribe('test', 'shapes')).toEqual(succeeded('tested'));
  project.write({ 'shapes/src/macros.lisp': '(in-package #:shapes) (defmacro square (x) x)' });
  expect(await project.conscribe('test', 'shapes')).toMatchObject({ stdout: '', status: 1 });
});

describe('ASDF in a program', () => {
  test("a script's top-level loads become part of it", async ({ project }) => {
    project.write({
      ...SHAPES,
      'script.lisp': '(require :asdf) (asdf:load-system :shapes) (princ (shapes:area 6))',
    });
    expect(await project.conscribe('run', 'script.lisp')).toEqual(succeeded('36'));
    expect(await project.buildAndRun('script.lisp')).toEqual(succeeded('36'));
    expect((await project.exec('cat', ['out.mjs'])).stdout).not.toMatch(/ASDF|new Function/);
  });

  test('loads systems at run time', async ({ project }) => {
    const form = '(progn (asdf:load-system "shapes") (uiop:symbol-call :shapes :area 7))';
    project.write({ ...SHAPES, 'late.lisp': `(require "asdf") (princ ${form})` });
    expect(await project.conscribe('run', 'late.lisp')).toEqual(succeeded('49'));
    expect(await project.conscribe('eval', `(require :asdf) ${form}`)).toEqual(succeeded('49\n'));
  });
});

describe('finding systems', () => {
  const places = {
    '.qlot/dists/quicklisp/software/far-1.0': () => [],
    'ocicl/far-1.0': () => [],
    '.registry/deep/er': (project) => [`CL_SOURCE_REGISTRY=${project.path('.registry')}//`],
    '.home/quicklisp/local-projects/far': (project) => [`HOME=${project.path('.home')}`],
    '.data/common-lisp/source/far': (project) => [`XDG_DATA_DIRS=${project.path('.data')}`],
  };
  for (const [folder, settings] of Object.entries(places)) {
    test(`in ${folder}`, async ({ project }) => {
      project.write({ [`${folder}/far.asd`]: '(defsystem "far" :version "7")' });
      const args = ['eval', '--system', 'far', '(asdf:system-version "far")'];
      expect(await withEnvironment(project, settings(project), ...args)).toEqual(
        succeeded('"7"\n'),
      );
    });
  }
});

describe('faults', () => {
  const cases = {
    'a missing dependency': [
      { 'a.asd': '\n(defsystem "a" :depends-on ("nowhere"))' },
      /^a\.asd:2:1: .*"nowhere", which "a" needs, was not found[\s\S]*common-lisp\/source/,
    ],
    'a circular dependency': [
      {
        'a.asd': '(defsystem "a" :depends-on ("b"))',
        'b.asd': '(defsystem "b" :depends-on ("a"))',
      },
      /^a\.asd:1:1: .*"a" needs "b", which needs "a"[\s\S]*b\.asd/,
    ],
    'too old a version': [
      {
        'a.asd': '(defsystem "a" :depends-on ((:version "b" "2")))',
        'b.asd': '(defsystem "b" :version "1.9")',
      },
      /^a\.asd:1:1: .*"a" needs version 2 of "b".*has version 1\.9/,
    ],
    'a missing file': [
      { 'a.asd': '(defsystem "a" :components ((:file "gone")))' },
      /^a\.asd:1:1: .*gone\.lisp, which "a" lists, does not exist/,
    ],
    'an error in a file': [
      { 'a.asd': '(defsystem "a" :components ((:file "bad")))', 'bad.lisp': '\n  (let 5)' },
      /bad\.lisp:2:\d/,
    ],
  };
  for (const [name, [files, message]] of Object.entries(cases)) {
    test(`${name} is reported, and nothing is written`, async ({ project }) => {
      project.write(files);
      const result = await project.conscribe('build', '--system', 'a', '-o', 'out.mjs');
      expect(result).toMatchObject({ stderr: expect.stringMatching(message), status: 1 });
      expect(project.list()).not.toContain('out.mjs');
    });
  }
});

test('the cache rebuilds only what has changed or been damaged', async ({ project }) => {
  project.write(SHAPES);
  const settings = ['TRACE=1', `CONSCRIBE_CACHE=${project.path('.cache')}`];
  const run = () => withEnvironment(project, settings, 'run', '--system', 'shapes', 'main.lisp');
  const rebuilt = (stdout) => ({ stdout, stderr: 'area ', status: 0 });
  for (const { stdout } of await Promise.all([run(), run()])) expect(stdout).toBe('25');
  expect(await run()).toEqual(succeeded('25'));

  project.write({
    'shapes/src/macros.lisp': `(in-package #:shapes)
      (defmacro square (x) \`(* ,x ,(uiop:read-file-form "factor.sexp")))`,
    'factor.sexp': '2',
  });
  expect(await run()).toEqual(rebuilt('10'));
  project.write({ 'factor.sexp': '3' });
  expect(await run()).toEqual(rebuilt('15'));

  const folder = `.cache/${project.list('.cache')[0]}`;
  for (const entry of readdirSync(project.path(folder))) {
    writeFileSync(project.path(`${folder}/${entry}`), 'x', { flag: 'r+' });
  }
  expect(await run()).toEqual(rebuilt('15'));
  expect(await run()).toEqual(succeeded('15'));
});

test('the portability layers work', async ({ project }) => {
  const layers = ['trivial-features', 'trivial-gray-streams', 'closer-mop', 'trivial-garbage'];
  const systems = [...layers, 'trivial-backtrace', 'bordeaux-threads'];
  project.write({
    'main.lisp': `
      (defclass shouting (trivial-gray-streams:fundamental-character-output-stream) ((unused)))
      (defmethod trivial-gray-streams:stream-write-char ((stream shouting) char)
        (write-char (char-upcase char)))
      (write-sequence (list #\\h #\\i) (make-instance 'shouting))
      (defun trace-text () (list (trivial-backtrace:backtrace-string)))
      (let ((lock (bt:make-lock)))
        (princ (list (find :little-endian *features*) (find :sbcl *features*)
                     (mapcar #'c2mop:slot-definition-name
                             (c2mop:class-direct-slots (c2mop:ensure-finalized (find-class 'shouting))))
                     (tg:hash-table-weakness (tg:make-weak-hash-table :weakness :key))
                     (bt:with-lock-held (lock) (bt:acquire-lock lock nil)) (bt:acquire-lock lock nil)
                     (null (ignore-errors (bt:make-thread #'list)))
                     (let ((lock (bt2:make-lock :name "two")))
                       (bt2:with-lock-held (lock) (list (bt2:lock-name lock) (bt2:acquire-lock lock :timeout 0))))
                     (bt2:atomic-integer-incf (bt2:make-atomic-integer :value 1) 2)
                     (handler-case (bt2:with-timeout (0.01) (sleep 60)) (bt2:timeout () :late))
                     (funcall (c2mop:compute-effective-method-function #'print-object '(+ 1 2) nil))
                     (numberp (search "TRACE-TEXT" (first (trace-text)) :test #'char-equal)))))`,
  });
  const flags = systems.flatMap((name) => ['--system', name]);
  expect(await project.conscribe('run', ...flags, 'main.lisp')).toEqual(
    succeeded('HI(LITTLE-ENDIAN NIL (UNUSED) KEY NIL T T (two NIL) 3 LATE 3 T)'),
  );
});
