import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, test } from './support/commands.ts';

const SIGN = `(defun sign (n)
  (cond ((< n 0) (- 1))
        ((> n 0) (+ 1))
        (t (list 'zero))))
(defun unused (x)
  (print x))
(dolist (n '(3 4 -5))
  (princ (sign n)))
`;

function records(project, ...kinds) {
  return project
    .read('coverage/lcov.info')
    .split('\n')
    .filter((line) => kinds.includes(line.split(':')[0]));
}

function page(project) {
  return project.read('coverage/index.html');
}

test('counts forms, branches and functions', async ({ project }) => {
  project.write({ 'a.lisp': SIGN });
  expect(await project.conscribe('run', '--coverage', 'a.lisp')).toEqual({
    stdout: '11-1',
    stderr:
      'Covered 9/12 (75%) forms, 3/4 (75%) branches, 1/2 (50%) functions. See coverage/index.html\n',
    status: 0,
  });
  expect(records(project, 'SF', 'FNDA', 'BRDA', 'DA', 'LF', 'LH')).toEqual([
    ...['SF:a.lisp', 'FNDA:3,sign', 'FNDA:0,unused'],
    ...['BRDA:2,0,0,1', 'BRDA:2,0,1,2', 'BRDA:3,1,0,2', 'BRDA:3,1,1,0'],
    ...['DA:1,3', 'DA:2,3', 'DA:3,2', 'DA:4,0', 'DA:5,0', 'DA:6,0', 'DA:7,1', 'DA:8,3'],
    ...['LF:8', 'LH:5'],
  ]);
  expect(page(project)).toContain('title="A test here was never false">(&#62; n 0)<');
  expect(page(project)).toContain('title="Never run">(print x)<');
});

test('counts tests that are atoms, but not those inside other macros', async ({ project }) => {
  project.write({
    'a.lisp': `(defun f (x y)
  (dotimes (i 2)
    (when x
      (or y 1))))
(f t nil)`,
  });
  await project.conscribe('run', '--coverage', 'a.lisp');
  const expected = ['BRDA:3,0,0,2', 'BRDA:3,0,1,0', 'BRDA:4,1,0,0', 'BRDA:4,1,1,2'];
  expect(records(project, 'BRDA')).toEqual(expected);
});

test('a line that ran has a branch that did, as lcov demands', async ({ project }) => {
  const source = readFileSync(join(ROOT, 'test/host/c.lisp'), 'utf8');
  project.write({ 'a.lisp': `${source}(defun unused (y) (if y 1 2))` });
  await project.conscribe('run', '--coverage', 'a.lisp');
  expect(records(project, 'BRDA', 'BRF', 'BRH', 'DA')).toEqual([
    ...['BRDA:1,0,0,-', 'BRDA:1,0,1,-', 'BRDA:1,2,0,1', 'BRDA:3,1,0,-', 'BRDA:3,1,1,-'],
    ...['BRF:5', 'BRH:1', 'DA:1,1', 'DA:2,1', 'DA:3,0'],
  ]);
});

test('counts macros, and local and inline functions, across files', async ({ project }) => {
  project.write({
    'a.lisp': `(defmacro twice (x) (list '* 2 x))
(declaim (inline same))
(defun same (x) x)
(princ (same 1))`,
    'b.lisp': `(flet ((used () 1)
       (spare () 2))
  (declare (ignorable #'spare))
  (princ (twice (same (used)))))`,
  });
  expect((await project.conscribe('run', '--coverage', 'a.lisp', 'b.lisp')).stdout).toBe('12');
  expect(records(project, 'SF', 'FN', 'FNDA')).toEqual([
    ...['SF:a.lisp', 'FN:1,twice', 'FN:3,same', 'FNDA:1,twice', 'FNDA:2,same'],
    ...['SF:b.lisp', 'FN:1,used', 'FN:2,spare', 'FNDA:1,used', 'FNDA:0,spare'],
  ]);
});

test('keeps multiple values and tail calls', async ({ project }) => {
  project.write({
    'a.lisp': `(defun down (n) (if (zerop n) (floor 7 2) (down (1- n))))
(princ (multiple-value-list (down 10000000)))`,
  });
  expect((await project.conscribe('run', '--coverage', 'a.lisp')).stdout).toBe('(3 1)');
});

test.for([
  ['(ext:exit :code 3)', 3],
  ['(error "no")', 1],
])('reports when the program ends with %s', async ([ending, status], { project }) => {
  project.write({ 'a.lisp': `(princ 1)\n${ending}\n(princ 2)` });
  expect((await project.conscribe('run', '--coverage', 'a.lisp')).status).toBe(status);
  expect(records(project, 'DA')).toEqual(['DA:1,1', 'DA:2,1', 'DA:3,0']);
});

test('leaves the positions of errors as they are', async ({ project }) => {
  project.write({ 'a.lisp': '(defun f (x)\n  (/ 1 x))\n(print (f (length ext:*exit-hooks*)))' });
  const { stderr } = await project.conscribe('run', '--coverage', 'a.lisp');
  expect(stderr).toContain('a.lisp:2:3: Unhandled DIVISION-BY-ZERO');
});

test('counts what exit hooks run', async ({ project }) => {
  project.write({ 'a.lisp': `(defun bye () (princ 1))\n(push 'bye ext:*exit-hooks*)` });
  await project.conscribe('run', '--coverage', 'a.lisp');
  expect(records(project, 'FNDA')).toEqual(['FNDA:1,bye']);
});

test('shows markup in sources and their names as text', async ({ project }) => {
  project.write({ '<i>&.lisp': '(princ "</td><script>alert(1)</script>") ; <img src=x>' });
  await project.conscribe('run', '--coverage', '<i>&.lisp');
  expect(page(project)).not.toMatch(/<(script|img|i)\b/);
  expect(page(project)).toContain('&#60;script&#62;alert(1)');
});

test('keeps awkward names and characters as text', async ({ project }) => {
  project.write({
    'a.lisp': `(defun |__proto__| () "*/\u2028")
(defun #.(intern (format nil "</script>~c" (code-char #xd800))) () 1)
(|__proto__|)`,
  });
  await project.conscribe('run', '--coverage', 'a.lisp');
  expect(records(project, 'FNDA')).toEqual(['FNDA:1,|__proto__|', 'FNDA:0,|</script>\uFFFD|']);
  expect(page(project)).toContain('*/\u2028');
  expect(page(project)).not.toContain('</script>');
  expect(page(project).match(/<tr><th>\d+</g)).toHaveLength(3);
});

test('writes nothing for a file that does not compile, or without the flag', async ({
  project,
}) => {
  project.write({ 'a.lisp': SIGN, 'bad.lisp': '(princ' });
  expect((await project.conscribe('run', '--coverage', 'bad.lisp')).status).toBe(1);
  expect((await project.conscribe('run', 'a.lisp')).status).toBe(0);
  expect(project.list()).toEqual(['a.lisp', 'bad.lisp']);
});

test('says so if the report cannot be written', async ({ project }) => {
  project.write({ 'a.lisp': '(princ 1)', coverage: 'a file' });
  const { stderr, status } = await project.conscribe('run', '--coverage', 'a.lisp');
  expect(stderr).toContain('Cannot write coverage/index.html');
  expect(status).toBe(1);
});

const SYSTEM = {
  'lib.asd': '(defsystem "lib" :components ((:file "lib")))',
  'lib.lisp': '(defun helper (x) (list x))',
  'app.asd': `(defsystem "app" :depends-on ("lib") :components ((:file "app"))
  :in-order-to ((test-op (test-op "app-tests"))))`,
  'app.lisp': `(declaim (inline used))
(defun used (x) (helper x))
(defun spare () (helper 0))`,
  'app-tests.asd': `(defsystem "app-tests" :depends-on ("app") :components ((:file "tests"))
  :perform (test-op (op system) (uiop:symbol-call :cl-user :run-tests)))`,
  'tests.lisp': '(defun run-tests () (princ (used 1)))',
};

test('covers the system under test, whatever the cache holds, and not its libraries', async ({
  project,
}) => {
  project.write(SYSTEM);
  for (const flags of [['--coverage'], [], ['--coverage']]) {
    const { stdout, status } = await project.conscribe('test', 'app', ...flags);
    expect({ stdout, status }).toEqual({ stdout: '(1)', status: 0 });
    expect(records(project, 'SF', 'FNDA')).toEqual(['SF:app.lisp', 'FNDA:1,used', 'FNDA:0,spare']);
  }
});

test('reports when a test fails', async ({ project }) => {
  project.write({ ...SYSTEM, 'tests.lisp': '(defun run-tests () (assert (null (spare))))' });
  expect((await project.conscribe('test', 'app', '--coverage')).status).toBe(1);
  expect(records(project, 'FNDA')).toEqual(['FNDA:0,used', 'FNDA:1,spare']);
});
