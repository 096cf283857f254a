// What is left out of a program's systems, and what must stay.

import { rmSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { compareLibrary, WORLDS } from '../../scripts/random-programs/libraries/compare.ts';
import { succeeded, test } from '../support/commands.ts';

const TIMEOUT = { timeout: 300_000 };

/** Builds and runs a program with a library. */
async function withLibrary(project, library, main) {
  project.write({
    'lib.asd': '(defsystem "lib" :components ((:file "lib")))',
    'lib.lisp': library,
    'main.lisp': main,
  });
  const result = await project.buildAndRun('--system', 'lib', 'main.lisp');
  return { result, code: result.status === 0 ? project.read('out.mjs') : '' };
}

describe('a library', TIMEOUT, () => {
  test('loses what the program cannot observe', async ({ project }) => {
    const { result, code } = await withLibrary(
      project,
      `(defpackage :lib (:use :cl))
       (in-package :lib)
       (defclass circle () ())
       (defclass square () ((side :initform "unseen slot")))
       (defstruct point (x "unseen structure"))
       (defgeneric area (shape))
       (defmethod area ((shape circle)) 3)
       (defmethod area ((shape square)) "unseen class")
       (defmethod describe-shape ((shape circle)) "unseen generic")
       (defmethod print-object ((shape square) stream) (princ "unseen printer" stream))
       (defvar *clauses* (make-hash-table))
       (defun register (name function) (setf (gethash name *clauses*) function))
       (defun expand (form) (eval (intern (format nil "unseen ~a" form))))
       (register :clause 'expand)
       (export 'expand)
       (defmacro with-clause (form) (funcall (gethash :clause *clauses*) form))
       (let ((names (loop for name being the external-symbols of :lib collect name)))
         (defun documented-p (name) (member name names)))
       (defvar *limit* (eval char-code-limit))`,
      `(prin1 (list (lib::area (make-instance 'lib::circle))
                    (fboundp 'lib::area)
                    (constantp 'pi)
                    lib::*limit*))`,
    );
    expect(result).toEqual(succeeded('(3 T T 1114112)'));
    expect(code).not.toMatch(/unseen|installEvaluator/);
  });

  test('keeps what the program can observe', async ({ project }) => {
    const { result } = await withLibrary(
      project,
      `(defun say (stream) (format stream "loading "))
       (say t)
       (defclass real-name () ())
       (setf (find-class 'other-name) (find-class 'real-name))
       (defmethod kind ((it other-name)) :aliased)
       (defclass never-made () ())
       (defmethod only-method ((it never-made)) 1)
       (defvar *table* (make-hash-table))
       (defvar *same-table* *table*)
       (setf (gethash 1 *same-table*) :shared)
       (defvar *next* (let ((count 0)) (lambda () (incf count))))
       (funcall *next*)
       (defun documented () "Its text." 1)
       (pushnew :from-library *features*)`,
      `(prin1 (list (kind (make-instance 'real-name))
                    (handler-case (only-method 1) (undefined-function () :undefined) (error () :none))
                    (gethash 1 *table*)
                    (funcall *next*)
                    (documentation 'documented 'function)
                    (find :from-library *features*)))`,
    );
    expect(result).toEqual(
      succeeded('loading (:ALIASED :NONE :SHARED 2 "Its text." :FROM-LIBRARY)'),
    );
  });

  test('keeps a form that calls what a kept one has stored', async ({ project }) => {
    const { result } = await withLibrary(
      project,
      `(defvar *count* 0)
       (defun store () (setf (get 'hook 'action) (lambda () (incf *count*))))
       (progn (random 2) (store))
       (funcall (get 'hook 'action))
       (defvar *other* 0)
       (mapc (lambda (step) (defun late () (incf *other* step))) '(5))
       (funcall (car (list 'late)))`,
      '(prin1 (list *count* *other*))',
    );
    expect(result).toEqual(succeeded('(1 5)'));
  });

  test('keeps the classes that a program finds without their names', async ({ project }) => {
    const { result } = await withLibrary(
      project,
      `(defclass plugin () ())
       (defclass greeter (plugin) ())
       (defmethod start ((it greeter)) :hello)`,
      `(prin1 (start (make-instance (first (mop:class-direct-subclasses (find-class 'plugin))))))`,
    );
    expect(result).toEqual(succeeded(':HELLO'));
  });

  test.for(['node', 'browser'])('takes its data along to %s', async (target, { project }) => {
    project.write({
      'lib/lib.asd': '(defsystem "lib" :components ((:file "lib")))',
      'lib/data/words.txt': 'caf\u00e9\nsecond\n',
      'lib/lib.lisp': `(defvar *path* (asdf:system-relative-pathname :lib "data/words.txt"))
                       (defvar *words*
                         (with-open-file (in *path*) (list (read-line in) (read-line in))))`,
      'main.lisp': '(prin1 (list *words* (namestring *path*) (probe-file "/absent")))',
    });
    const built = await project.api('build', {
      files: ['main.lisp'],
      systems: ['lib'],
      outFile: 'out.mjs',
      target,
      minify: true,
    });
    expect(built.status, built.stderr).toBe(0);
    rmSync(project.path('lib'), { recursive: true });
    expect(await project.node('out.mjs')).toEqual(
      succeeded('(("caf\u00e9" "second") "/conscribe/lib/data/words.txt" NIL)'),
    );
    expect(project.read('out.mjs')).not.toContain(project.directory);
  });

  test.for([0, 1, 2])('at random, with seed %i, acts as it does when it is whole', (seed) => {
    const { expected, actual } = compareLibrary(seed);
    expect(actual).toEqual(expected);
    expect(actual.length).toBeGreaterThanOrEqual(WORLDS);
  });
});
