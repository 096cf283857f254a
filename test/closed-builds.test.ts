import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, succeeded, test } from './support/commands.ts';

const PROGRAM = `(defpackage :tools (:use :cl))
(defun tools::helper () :helper)
(defun called () :called)
(defun hidden () :hidden)
(defun named (text)
  (handler-case (funcall (read-from-string text))
    (undefined-function (condition) (princ-to-string condition))))
(called)
(format t "~{~a~%~}" (mapcar #'named '("called" "list" "hidden" "tools::helper")))
(list)`;

const leftOut = (name) =>
  `The function ${name} is undefined. If --closed left it out of this program, name it with --keep.`;

async function buildClosed(project, keep) {
  project.write({ 'a.lisp': PROGRAM });
  const options = { files: ['a.lisp'], outFile: 'out.mjs', closed: true, keep };
  const built = await project.api('build', options);
  return built.status === 0 ? project.node('out.mjs') : built;
}

test('a closed program can name what it mentions, and has no compiler', async ({ project }) => {
  expect(await buildClosed(project, [])).toEqual(
    succeeded(`CALLED\nNIL\n${leftOut('HIDDEN')}\n${leftOut('TOOLS::HELPER')}\n`),
  );
  expect(project.read('out.mjs')).not.toContain('installEvaluator');
});

test('keep takes symbols and packages', async ({ project }) => {
  expect(await buildClosed(project, ['hidden', 'tools'])).toEqual(
    succeeded('CALLED\nNIL\nHIDDEN\nHELPER\n'),
  );
});

test('the plugin takes closed and keep', async ({ project }) => {
  project.linkPackage();
  project.write({
    'a.lisp': '(prin1 (funcall (intern "REVERSE") (read-from-string "(1 2)")))',
    'bundle.mjs': `import { build } from ${JSON.stringify(join(ROOT, 'node_modules/esbuild/lib/main.js'))};
      import conscribe from 'conscribe/plugin';
      const plugins = [conscribe.esbuild({ closed: true, keep: ['reverse'] })];
      const output = { outfile: 'out.mjs', format: 'esm', platform: 'node', bundle: true };
      await build({ entryPoints: ['a.lisp'], plugins, ...output });`,
  });
  expect(await project.node('bundle.mjs')).toEqual(succeeded(''));
  expect(await project.node('out.mjs')).toEqual(succeeded('(2 1)'));
  expect(project.read('out.mjs')).not.toContain('installEvaluator');
});

test('a wrong use of --keep writes nothing', async ({ project }) => {
  project.write({ 'a.lisp': PROGRAM });
  const build = (...flags) => project.conscribe('build', 'a.lisp', '-o', 'out.mjs', ...flags);
  expect(await build('--closed', '--keep', 'tools:absent')).toMatchObject({
    stderr: expect.stringContaining('--keep tools:absent names neither a symbol nor a package.'),
    status: 1,
  });
  expect(await build('--keep', 'hidden')).toMatchObject({
    stderr: expect.stringContaining('--keep has no effect without --closed.'),
    status: 1,
  });
  expect(project.list()).toEqual(['a.lisp']);
});

test('the report leads to the compiler, and says what removes it', async ({ project }) => {
  project.write({
    'a.lisp': '(defun name (text)\n  (intern text))\n\n(print (mapcar \'name \'("A")))',
  });
  const { stdout } = await project.conscribe('build', 'a.lisp', '-o', 'out.mjs', '--report');
  expect(stdout).toMatch(
    /because of:\n +a\.lisp:4\n +-> a\.lisp:1 defun name\n +-> intern\n.*use --closed\.\n$/,
  );
});

test('a browser build finds no files, and can have their text built in', async ({ project }) => {
  project.write({
    'data/words.txt': 'one\n',
    'data/a.lisp': `(defmacro embedded-text (name)
                      (with-open-file (in (merge-pathnames name *compile-file-truename*))
                        (let ((text (make-string (file-length in))))
                          (subseq text 0 (read-sequence text in)))))
                    (prin1 (list (probe-file "data/words.txt") (embedded-text "words.txt")))`,
  });
  expect(await project.buildAndRun('data/a.lisp', '--target', 'browser')).toEqual(
    succeeded('(NIL "one\n")'),
  );
});
