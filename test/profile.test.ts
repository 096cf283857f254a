import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { test } from './support/commands.ts';

// Each part runs for a set time, so that it is sampled however fast the machine is.
const BUSY = `(defmacro for-a-while (&body body)
  \`(loop with end = (+ (get-internal-run-time) (floor internal-time-units-per-second 4))
         while (< (get-internal-run-time) end)
         do (dotimes (i 50) ,@body)))
(defvar *sink*)
(defun grow-sum (x)
  (let ((sum x))
    (dotimes (i 20000 sum) (setf sum (max (- sum) (+ sum x))))))
(defun print-much (list)
  (setf *sink* (prin1-to-string list)))
(defun main ()
  (for-a-while (setf *sink* (grow-sum 1.5d0)))
  (for-a-while (setf *sink* (grow-sum 3)))
  (let ((list (make-list 500 :initial-element 'word)))
    (for-a-while (print-much list))))
(main)
(princ (ext:command-line-arguments))
`;

test('prints a table, and writes a profile that leads to the source', async ({ project }) => {
  project.write({ 'a.lisp': BUSY });
  const { stdout, stderr, status } = await project.conscribe('profile', 'a.lisp', '--', 'x');
  expect({ stdout, status }).toEqual({ stdout: '(x)', status: 0 });
  expect(stderr).toMatch(/^\d+ samples in \d+ ms\n +Self +Total +Function +Position\n/);
  expect(stderr.match(/% +grow-sum.*/g)).toEqual([expect.stringMatching(/sum +a\.lisp:6:1$/)]);
  expect(stderr).toMatch(/% +print-much +a\.lisp:9:1\n +of which prin1-to-string \d/);

  const { nodes, samples } = JSON.parse(project.read('conscribe.cpuprofile'));
  const url = pathToFileURL(realpathSync(project.path('a.lisp'))).href;
  const own = nodes.filter(({ callFrame }) => callFrame.url === url);
  expect(own.map(({ callFrame }) => callFrame)).toContainEqual(
    expect.objectContaining({ functionName: 'main', lineNumber: 10, columnNumber: 0 }),
  );
  const lines = own.flatMap(({ positionTicks }) => positionTicks.map(({ line }) => line));
  expect(lines).toContain(8);
  const ids = new Set(nodes.map(({ id }) => id));
  expect(samples.filter((id) => !ids.has(id))).toEqual([]);
});

test('gives totals that include callees and count recursion once', async ({ project }) => {
  project.linkPackage();
  project.write({
    'a.lisp': `${BUSY.replace('\n(main)', '')}
(defun nest (n) (if (zerop n) (main) (list (nest (1- n)))))
(nest 5)`,
    'use.mjs': `import { profile } from 'conscribe';
console.log(JSON.stringify(await profile({ files: ['a.lisp'] })));`,
  });
  const { stdout } = await project.node('use.mjs');
  const { samples, functions } = JSON.parse(stdout.slice('NIL'.length));
  const named = (name) => functions.find((each) => each.name === name);
  expect(named('nest').total).toBeLessThanOrEqual(samples);
  expect(named('nest').total).toBeGreaterThanOrEqual(named('main').total);
  expect(named('main').total).toBeGreaterThanOrEqual(
    named('grow-sum').total + named('print-much').total,
  );
  expect(named('grow-sum').position).toEqual({ file: 'a.lisp', line: 6, column: 1 });
  expect(project.list()).not.toContain('conscribe.cpuprofile');
});

test('profiles a program that fails, and keeps its status', async ({ project }) => {
  project.write({ 'a.lisp': '(error "no")' });
  const { stderr, status } = await project.conscribe('profile', 'a.lisp', '-o', 'p.cpuprofile');
  expect(stderr).toContain('Unhandled SIMPLE-ERROR: no');
  expect(status).toBe(1);
  expect(project.list()).toEqual(['a.lisp', 'p.cpuprofile']);
});

test('refuses to write over its input', async ({ project }) => {
  project.write({ 'a.lisp': '(princ 1)' });
  expect(await project.conscribe('profile', 'a.lisp', '-o', 'a.lisp')).toEqual({
    stdout: '',
    stderr: 'The output a.lisp is also an input.\n',
    status: 1,
  });
});
