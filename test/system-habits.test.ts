// What people expect of ASDF, UIOP and Quicklisp beyond loading a system.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ROOT, succeeded, test } from './support/commands.ts';

function caseFile(name) {
  return readFileSync(join(ROOT, 'test/systems', name), 'utf8');
}

function system(folder, name, code, options = '') {
  return {
    [`${folder}/${name}.asd`]: `(defsystem "${name}" ${options} :components ((:file "${name}")))`,
    [`${folder}/${name}.lisp`]: code,
  };
}

test.for(['asdf-names', 'current-directory', 'load-source-op', 'run-program'])(
  '%s prints what SBCL prints',
  async (name, { project }) => {
    project.write({ 'main.lisp': caseFile(`${name}.lisp`) });
    const result = await project.conscribe('run', '--system', 'uiop', 'main.lisp');
    expect(result).toEqual(succeeded(caseFile(`${name}.out`)));
  },
);

test('a build launches programs and changes directory, without the compiler', async ({
  project,
}) => {
  project.write({
    'sub/inside': '',
    'main.lisp': `(defpackage #:app (:use #:cl #:uiop/os #:uiop/launch-program)) (in-package #:app)
      (chdir "sub/")
      (setf (getenv "WORD") "a")
      (let ((shell (launch-program "echo $WORD; ls; exec cat" :input :stream :output :stream)))
        (write-line "b" (process-info-input shell))
        (finish-output (process-info-input shell))
        (dotimes (count 3) (princ (read-line (process-info-output shell))))
        (terminate-process shell)
        (princ (wait-process shell)))
      (launch-program '("sleep" "2"))`,
  });
  const result = await project.buildAndRun('--system', 'uiop', 'main.lisp', '--minify');
  expect(result).toEqual(succeeded('ainsideb143'));
  expect(project.read('out.mjs')).not.toMatch(/new Function/);
});

describe('ql:quickload', () => {
  test('makes systems part of a script', async ({ project }) => {
    project.write({
      ...system('.mine/far', 'far', '(defun far () 7)'),
      'main.lisp': `(load (merge-pathnames "quicklisp/setup.lisp" (user-homedir-pathname)))
        (push #p".mine/" ql:*local-project-directories*)
        (ql:quickload '(:far) :silent t)
        (princ (far))`,
    });
    expect(await project.buildAndRun('main.lisp')).toEqual(succeeded('7'));
    expect(project.read('out.mjs')).not.toMatch(/ASDF|QUICKLISP/);
  });

  test('works inside a cached system, and says how to get one', async ({ project }) => {
    project.write({
      ...system('a', 'a', '(defun later () (ql:quickload "b"))'),
      ...system('b', 'b', ''),
      'missing.lisp': '\n(ql:quickload :nowhere)',
    });
    for (const _ of ['compiled', 'cached']) {
      expect(await project.conscribe('eval', '--system', 'a', '(later)')).toEqual(
        succeeded('("b")\n'),
      );
    }
    expect(await project.conscribe('run', 'missing.lisp')).toMatchObject({
      stderr: expect.stringMatching(/^missing\.lisp:2:1: .*"nowhere"[\s\S]*ocicl install nowhere/),
      status: 1,
    });
  });
});

test('systems are found in the npm packages that a project depends on', async ({ project }) => {
  const manifest = (...names) =>
    JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '1'])) });
  project.write({
    'package.json': manifest('@scope/near', 'plain'),
    'node_modules/@scope/near/package.json': manifest('nested'),
    ...system('node_modules/@scope/near/lisp', 'near', '', ':depends-on ("nested" "indirect")'),
    ...system('node_modules/@scope/near/node_modules/nested', 'nested', ''),
    'node_modules/plain/package.json': manifest('indirect'),
    ...system('node_modules/indirect', 'indirect', ''),
    ...system('node_modules/stray', 'stray', ''),
  });
  const form = '(list (asdf:component-loaded-p "nested") (asdf:find-system "stray" nil))';
  expect(await project.conscribe('eval', '--system', 'near', form)).toEqual(succeeded('(T NIL)\n'));
});

describe('a read error has its position', () => {
  const cases = {
    'in a file': [system('.', 'a', '\n  (list absent:name)'), 'a.lisp:2:9'],
    'in what #. reads': [system('.', 'a', '\n(list #.(read-from-string "x:y"))'), 'a.lisp:2:33'],
    'in a definition': [{ 'a.asd': '\n(defsystem "a" :version #<1>)' }, 'a.asd:2:25'],
    'in a version': [
      {
        'a.asd': '(defsystem "a" :version (:read-file-form "v.sexp"))',
        'v.sexp': '\n absent:name',
      },
      'v.sexp:2:2',
    ],
    'in the package of an inferred system': [
      {
        'a.asd': '(defsystem "a" :class :package-inferred-system :depends-on ("a/b"))',
        'b.lisp': '\n(defpackage :a/b (:use absent:name))',
      },
      'b.lisp:2:24',
    ],
  };
  for (const [name, [files, position]] of Object.entries(cases)) {
    test(name, async ({ project }) => {
      project.write({ ...files, 'main.lisp': '(ql:quickload "a")' });
      const { stderr, status } = await project.conscribe('run', 'main.lisp');
      expect([stderr.slice(0, position.length), status], stderr).toEqual([position, 1]);
    });
  }
});

test('a cached file depends only on the features that its sources can test', async ({
  project,
}) => {
  const traced = (name, code) =>
    `(eval-when (:compile-toplevel) (princ "${name} " *error-output*)) ${code}`;
  project.write({
    ...system(
      'base',
      'base',
      traced('base', '; Not :other.\n(defmacro mode () #+fast :fast #-fast :slow)'),
    ),
    ...system('user', 'user', traced('user', '(defun used () (mode))'), ':depends-on ("base")'),
    ...system('all', 'all', traced('all', '(defun first-feature () #.(first *features*))')),
  });
  const runWith = (feature) =>
    project.conscribe(
      'eval',
      `(require :asdf) (push ${feature} *features*) (asdf:load-systems "user" "all")
       (list (used) (first-feature))`,
    );
  const expected = (stdout, stderr) => ({ stdout: `${stdout}\n`, stderr, status: 0 });
  expect(await runWith(':one')).toEqual(expected('(:SLOW :ONE)', 'base user all '));
  expect(await runWith(':other')).toEqual(expected('(:SLOW :OTHER)', 'all '));
  expect(await runWith(':fast')).toEqual(expected('(:FAST :FAST)', 'base user all '));
});
