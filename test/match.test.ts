import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, succeeded, test } from './support/commands.ts';

const SHAPES = `(defstruct circle radius)
(defstruct square side)
(defstruct triangle)
(match:defgeneric area ((shape (or circle square triangle))))
(match:defmethod area ((_ (circle :radius r))) (* 3 r r))
(match:defmethod area ((_ (square :side s))) (* s s))
(defun total (shapes) (reduce #'+ (mapcar #'area shapes)))
`;

const MORE_SHAPES = `(match:defmethod area ((_ triangle)) 100)
(format t "~a~%" (total (list (make-square :side 2) (make-triangle))))
`;

const OVERLAPPING = `(match:defmethod times ((a 0) b) 0)
(match:defmethod times (a (b 1)) a)
`;

test('the simplifier example builds without warnings or an evaluator', async ({ project }) => {
  const example = join(ROOT, 'examples/simplifier/simplifier');
  expect((await project.conscribe('build', `${example}.lisp`, '-o', 'out.mjs')).stderr).toBe('');
  const result = await project.node('--disallow-code-generation-from-strings', 'out.mjs');
  expect(result).toEqual(succeeded(readFileSync(`${example}.out`, 'utf8')));
});

test('a method from a later file reaches callers in an earlier one', async ({ project }) => {
  project.write({ 'shapes.lisp': SHAPES, 'more.lisp': MORE_SHAPES });
  expect((await project.buildAndRun('shapes.lisp', 'more.lisp')).stdout).toBe('104\n');
  project.linkPackage();
  await project.conscribe('compile', 'shapes.lisp', 'more.lisp', '-o', 'out');
  const result = await project.node('--disallow-code-generation-from-strings', 'out/more.mjs');
  expect(result).toEqual(succeeded('104\n'));
});

test('an uncovered argument type is reported at the generic function', async ({ project }) => {
  project.write({ 'shapes.lisp': SHAPES });
  const { stderr, status } = await project.conscribe('run', 'shapes.lisp');
  expect(stderr).toMatch(
    /shapes\.lisp:4:1.*No method of AREA applies when SHAPE is of type TRIANGLE\./s,
  );
  expect(status).toBe(0);
});

test('ambiguous methods are reported with an example', async ({ project }) => {
  project.write({ 'times.lisp': OVERLAPPING });
  const { stderr } = await project.conscribe('run', 'times.lisp');
  expect(stderr).toMatch(/times\.lisp:2:1.*of TIMES are ambiguous when A is 0 and B is 1\./s);
});

test('a method later in the file can settle an ambiguity', async ({ project }) => {
  const settled = `${OVERLAPPING}(princ (times 0 2)) (match:defmethod times ((a 0) (b 1)) 0)`;
  project.write({ 'times.lisp': settled });
  expect(await project.conscribe('run', 'times.lisp')).toEqual(succeeded('0'));
});

test('a preference against implication is an error', async ({ project }) => {
  project.write({
    'cycle.lisp': `(match:defmethod size ((n 0)) :name zero 0)
(match:defmethod size ((n integer)) :overrides zero n)`,
  });
  const { stderr, status } = await project.conscribe('run', 'cycle.lisp');
  expect(stderr).toMatch(/cycle\.lisp:2:1.*is preferred to one that overrides it/s);
  expect(status).toBe(1);
});

test('an unreachable clause is reported at its position', async ({ project }) => {
  project.write({ 'clauses.lisp': '(defun f (x)\n  (match:match x\n    (integer 1)\n    (5 2)))' });
  const { stderr } = await project.conscribe('run', 'clauses.lisp');
  expect(stderr).toMatch(/clauses\.lisp:4:5.*The clause for 5 is unreachable/s);
});

test('classes with a common subclass are ambiguous', async ({ project }) => {
  const unrelated = `(defclass swimmer () ()) (defclass flier () ())
(match:defmethod move ((_ swimmer)) :swim)
(match:defmethod move ((_ flier)) :fly)`;
  project.write({
    'apart.lisp': unrelated,
    'duck.lisp': `${unrelated} (defclass duck (swimmer flier) ())`,
  });
  expect(await project.conscribe('run', 'apart.lisp')).toEqual(succeeded(''));
  expect((await project.conscribe('run', 'duck.lisp')).stderr).toMatch(/of MOVE are ambiguous/);
});

test('files that extend a generic function apart from each other can be loaded together', async ({
  project,
}) => {
  project.write({
    'base.lisp': '(match:defmethod kind (x) :other)',
    'numbers.lisp': '(match:defmethod kind ((x number)) :number)',
  });
  const form = `(let ((base (compile-file "base.lisp")))
                  (load base)
                  (let ((numbers (compile-file "numbers.lisp")))
                    (eval '(match:defmethod kind ((x string)) :string))
                    (load numbers))
                  (mapcar 'kind '(1 "one" one)))`;
  expect((await project.conscribe('eval', form)).stdout).toContain('(:NUMBER :STRING :OTHER)');
});
