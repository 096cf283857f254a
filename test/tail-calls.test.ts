import { expect } from 'vitest';
import { succeeded, test } from './support/commands.ts';

test('top-level functions that call each other in tail position use no stack', async ({
  project,
}) => {
  project.write({
    'parity.lisp': `
      (defun is-even (n) "Whether N is even." (if (= n 0) (values t :even) (is-odd (1- n) 0.5d0)))
      (defun is-odd (n weight) (declare (double-float weight)) (if (= n 0) weight (is-even (1- n))))
      (format t "~s" (list (multiple-value-list (is-even 1000000)) (is-even 1000001)))`,
  });
  expect(await project.buildAndRun('parity.lisp')).toEqual(succeeded('((T :EVEN) 0.5d0)'));
});
