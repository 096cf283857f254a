// What compiling a program does with the forms that its macros depend on. The programs that simply
// must print what `load` prints are in test/answers.

import { describe, expect } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';

const EVAL_WHEN = '(eval-when (:compile-toplevel :load-toplevel :execute) ...)';

async function diagnosticsOf(project, lines) {
  project.write({ 'a.lisp': lines.join('\n') });
  const { stdout } = await project.conscribe('check', 'a.lisp', '--format', 'json');
  const parsed = JSON.parse(stdout);
  return parsed.diagnostics ?? parsed;
}

describe.concurrent('a program that is being compiled', () => {
  test('says which values only running can give', async ({ project }) => {
    const diagnostics = await diagnosticsOf(project, [
      '(defmacro now (form) (ignore-errors (eval form)))',
      '(defvar *line* (read-line))',
      '(defvar *length* (length *line*))',
      '(defvar *arguments* (ext:command-line-arguments))',
      '(defvar *data* (with-open-file (in "absent.txt") (read in)))',
      '(defvar *table* (make-hash-table))',
      '(defun remember (key) (setf (gethash key *table*) t))',
      '(remember (js:call (js:global "console") "log" "printed"))',
      '(now *length*)',
      '(now *arguments*)',
      '(now *data*)',
      '(now (hash-table-count *table*))',
      '(defconstant +size+ (read))',
      '(setf *line* 5)',
      '(now *line*)',
    ]);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors.map(({ line, code, message }) => [line, code, message.split('\n')[1]])).toEqual([
      [9, 'run-time-value', 'The form at a.lisp:2:1 reads standard input.'],
      [10, 'run-time-value', 'The form at a.lisp:4:1 reads the command line.'],
      [11, 'run-time-value', expect.stringMatching(/a.lisp:5:1 fails .*absent.txt/)],
      [12, 'run-time-value', 'The form at a.lisp:8:1 calls JavaScript.'],
      [13, 'run-time-value', expect.stringContaining('DEFPARAMETER')],
    ]);
    for (const { message } of errors) expect(message).toContain(EVAL_WHEN);
  });

  test('warns of what may be different when it runs', async ({ project }) => {
    const diagnostics = await diagnosticsOf(project, [
      '(defvar *home* (ext:getenv "HOME"))',
      '(defmacro home () *home*)',
      '(print (home))',
      '(when (read-line) (use-package :conscribe.ext))',
      '(defvar *hooks* nil)',
      '(defmacro hook () (push (lambda ()) *hooks*) nil)',
      '(hook)',
      '(print *hooks*)',
    ]);
    expect(diagnostics.map(({ line, severity, code }) => [line, severity, code])).toEqual([
      [1, 'style-warning', 'early-read'],
      [4, 'warning', 'run-time-effect'],
      [8, 'warning', 'lost-change'],
    ]);
  });

  test('has none of its effects, and runs only what a macro needs', async ({ project }) => {
    project.write({
      'kept.txt': 'kept',
      'first.lisp': `
        (defvar *size* 2)
        (defvar *data* (with-open-file (in "later.txt") (read in)))
        (progn (with-open-file (out "made.txt" :direction :output) (print 1 out))
               (delete-file "kept.txt")
               (format *error-output* "error output")
               (incf *size*))
        (defun serve () (loop (when (> *size* 100) (return))))
        (when (probe-file "serve.txt") (serve))
        (unless (probe-file "later.txt") (serve))`,
      'second.lisp': '(defmacro size () *size*) (princ (list (size) *data*))',
    });
    const args = [CLI, 'build', 'first.lisp', 'second.lisp', '-o', 'out.mjs'];
    expect(await project.node(...args)).toEqual(succeeded(''));
    expect(project.list().filter((name) => name.endsWith('.txt'))).toEqual(['kept.txt']);
    project.write({ 'later.txt': ':data' });
    const stderr = 'error output';
    expect(await project.node('out.mjs')).toEqual({ stdout: '(3 DATA)', stderr, status: 0 });
  });

  test("lets a library's macro see what the program told the library", async ({ project }) => {
    project.write({
      'units.asd': '(defsystem "units" :components ((:file "units")))',
      'units.lisp': `
        (defpackage :units (:use :cl) (:export #:add #:known))
        (in-package :units)
        (defvar *known* (list :metre))
        (defun add (name) (push name *known*))
        (defmacro known () (length *known*))`,
      'first.lisp': '(units:add :second)',
      'main.lisp': '(units:add :gram) (princ (units:known))',
    });
    const files = ['first.lisp', 'main.lisp'];
    expect(await project.conscribe('run', '--system', 'units', ...files)).toEqual(succeeded('3'));
  });
});
