import { describe, expect } from 'vitest';
import { succeeded, test } from './support/commands.ts';

const LIBRARY = `(defun twice (x &optional (times 2)) (* x times))
(defmacro doubled (form &body ignored) (declare (ignore ignored)) \`(twice ,form))
(defun (setf size) (value) (doubled value))
(defgeneric area (shape &key))
(defmethod area ((side integer) &key) (twice side))
(defmethod area ((side float) &key) side)
(defun each-twice (items) (mapcar #'twice items))`;

const QUERIES = `(dolist (answer (list (ext:who-calls 'twice)
                      (ext:function-lambda-list #'twice)
                      (ext:function-lambda-list 'area)
                      (multiple-value-list (ext:function-lambda-list (lambda (x) x)))
                      (ext:definition-sources 'area)
                      (ext:definition-sources 'nothing)))
  (prin1 answer)
  (terpri))`;

describe.concurrent('definitions', () => {
  test.for([
    ['run', 'a.lisp', 'b.lisp'],
    ['eval', '(load "a.lisp") (load "b.lisp") (values)'],
  ])('can be asked about under %s', async (command, { project }) => {
    project.write({ 'a.lisp': LIBRARY, 'b.lisp': QUERIES });
    expect(await project.conscribe(...command)).toEqual(
      succeeded(`((SETF SIZE) AREA EACH-TWICE)
(X &OPTIONAL (TIMES 2))
(SHAPE &KEY)
(NIL T)
((:GENERIC-FUNCTION "a.lisp" 4 1) (:METHOD "a.lisp" 5 1) (:METHOD "a.lisp" 6 1))
NIL
`),
    );
  });

  test('cost a program that does not ask nothing', async ({ project }) => {
    project.write({ 'a.lisp': LIBRARY });
    await project.conscribe('compile', 'a.lisp', '-o', 'out');
    expect(project.read('out/a.mjs')).not.toContain('loadDefinition');
  });

  test('are not asked for by a comment, a string or a skipped form', async ({ project }) => {
    const compiled = async (word) => {
      project.write({
        'a.lisp': `${LIBRARY}\n; see ${word} \n" ${word} " #+(or) (ext:${word} 'a)`,
      });
      await project.conscribe('compile', 'a.lisp', '-o', 'out');
      return project.read('out/a.mjs');
    };
    expect(await compiled('who-calls')).toBe(await compiled('who-cares'));
  });

  test.for([
    "(defvar *callers* (ext:who-calls 'twice)) (princ *callers*)",
    "(macrolet ((callers (name) `(ext:who-calls ',name))) (princ (callers twice)))",
  ])('are there for %s', async (query, { project }) => {
    project.write({ 'a.lisp': `${LIBRARY} ${query}` });
    expect(await project.conscribe('run', 'a.lisp')).toEqual(
      succeeded('((SETF SIZE) AREA EACH-TWICE)'),
    );
  });
});
