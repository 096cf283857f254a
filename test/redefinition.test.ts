// These programs have no evaluator, so the linker has to see for itself what can be redefined.
// test/answers/redefine-direct-calls.lisp has the things that the optimizer does to a callee.

import { expect } from 'vitest';
import { succeeded, test } from './support/commands.ts';

const LIBRARY = `
  (defun side (x) (float x 1d0))
  (defun area (x) (* (side x) (side x)))
  (defun volume (x) (* (area x) (side x)))
  (defun unit () 1)
  (defun units () (list (unit)))
  (defun (setf edge) (new box) (setf (car box) new))
  (defun boxed (x) (let ((box (list 0))) (setf (edge box) x) box))
  (defun spared () :spared)
  (defun bystander () (list (spared)))`;

const PATCH = `
  (defun report () (format t "~a ~a ~a ~a~%" (volume 2) (units) (boxed 1) (bystander)))
  (defun doubled () (* 2 (side 1)))
  (defun later (thunk) (princ (funcall (first (list thunk)))))
  (later (lambda () (list (side 1) (doubled))))
  (report)
  (defun side (x) (+ x 1))
  (let ((count 2)) (defun unit () count))
  (setf (fdefinition '(setf edge)) (lambda (new box) (setf (cdr box) new)))
  (report)`;

const EXPECTED = succeeded('(1.0d0 2.0d0)8.0d0 (1) (1) (SPARED)\n27 (2) (0 . 1) (SPARED)\n');

test("a program redefines a system's functions, and only those keep a fallback", async ({
  project,
}) => {
  project.write({
    'library.asd': '(defsystem "library" :components ((:file "library")))',
    'library.lisp': LIBRARY,
    'patch.lisp': PATCH,
  });
  await project.conscribe('build', '--system', 'library', 'patch.lisp', '-o', 'out.mjs');
  expect(await project.node('out.mjs')).toEqual(EXPECTED);
  expect(project.read('out.mjs')).toContain('function volumeFallback');
  expect(project.read('out.mjs')).not.toContain('function bystanderFallback');
});

test("a module redefines another's functions, whose exports keep their types", async ({
  project,
}) => {
  project.linkPackage();
  project.write({
    'library.lisp': `${LIBRARY} (defun largep (x) (> (area x) 9)) (defun hugep (x) (largep x))
      (js:export hugep)`,
    'patch.lisp': PATCH,
    'main.mjs': `import { hugep } from './out/library.mjs';
      console.log(hugep(3));
      await import('./out/patch.mjs');
      console.log(hugep(3));`,
  });
  await project.conscribe('compile', 'library.lisp', 'patch.lisp', '-o', 'out');
  expect(await project.node('main.mjs')).toEqual(succeeded(`false\n${EXPECTED.stdout}true\n`));
  expect(project.read('out/library.d.mts')).toContain('): boolean');
});
