import { expect } from 'vitest';
import { succeeded, test } from './support/commands.ts';

const FILES = {
  'first.lisp': `
    (defpackage :shapes (:use :cl) (:export #:area #:report #:*unit*))
    (in-package :shapes)
    (defvar *unit* 1d0)
    (defun area (side) (* side side *unit*))
    (defun report () (cl-user::title))
    (princ (handler-case (report) (undefined-function () :not-yet)))`,
  'second.lisp': `
    (defun title () (package-name *package*))
    (format t " ~a ~a ~a" (shapes:report) (shapes:area 2) (let ((shapes:*unit* 0.5d0)) (shapes:area 1.5d0)))`,
};

test('files that are optimized together still load one after another', async ({ project }) => {
  project.write(FILES);
  const expected = succeeded('NOT-YET COMMON-LISP-USER 4.0d0 1.125d0');
  expect(await project.conscribe('run', ...Object.keys(FILES))).toEqual(expected);
  expect(await project.buildAndRun(...Object.keys(FILES))).toEqual(expected);
});

test('a call into another file is direct, and its floats are not boxed', async ({ project }) => {
  project.write({
    'first.lisp': `
      (defun named (text) (intern text))
      (defmacro define (name &rest definition) (list* 'defun (named name) definition))
      (defvar *rate* 0.5d0)
      (define "GROW" (amount) (+ amount (* amount *rate*)))`,
    'second.lisp': '(let ((sum 1d0)) (dotimes (i 3) (setq sum (grow sum))) (princ (> sum 3)))',
  });
  expect(await project.buildAndRun('first.lisp', 'second.lisp')).toEqual(succeeded('T'));
  const program = project.read('out.mjs').split('asLoadedFile(').at(-1);
  expect(program).toMatch(/sum = grow\w*\(sum\)/);
  expect(program).not.toContain('DoubleFloat');
});

test('an exported function takes what JavaScript gives it', async ({ project }) => {
  project.write({
    'main.lisp': `(defvar *calls* 0)
      (defun half (x) (incf *calls*) (/ x 2))
      (defun calls () *calls*)
      (half 4)
      (js:export half calls)`,
    'use.mjs': `import { calls, half } from './out.mjs'; console.log(half(0.5), calls());`,
  });
  await project.conscribe('build', 'main.lisp', '-o', 'out.mjs');
  expect(await project.node('use.mjs')).toEqual(succeeded('0.25 2\n'));
});
