import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ROOT, succeeded, test } from '../support/commands.ts';

const fixture = (name) => join(ROOT, 'test/robustness', name);

const repeated = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join(' ');

describe.concurrent('random text gives a value or a Lisp error', () => {
  test.for(['reader', 'format'])('in the %s fuzzer', async (name, { project }) => {
    const files = [fixture('fuzz.lisp'), fixture(`fuzz-${name}.lisp`)];
    const result = await project.conscribe('run', ...files, '--', '30000');
    expect(result).toMatchObject({ stdout: 'tried 30000\n', status: 0 });
  });
});

test('a random system definition gives a system or a Lisp error', async ({ project }) => {
  const loads = ['fuzz.lisp', 'fuzz-asd.lisp'].map(
    (name) => `(load ${JSON.stringify(fixture(name))})`,
  );
  const result = await project.conscribe('eval', `${loads.join('')} (values)`, '--', '1000');
  expect(result).toMatchObject({ stdout: 'tried 1000\n', status: 0 });
});

describe.concurrent("on Node's default stack", () => {
  test('library functions take long lists', async ({ project }) => {
    expect(await project.buildAndRun(fixture('long-lists.lisp'))).toEqual(succeeded('done\n'));
  });

  test.for([
    ['a long list', `(length '(${repeated(200_000, String)}))`, '200000'],
    ['a long vector', `(length #(${repeated(200_000, String)}))`, '200000'],
    [
      'a deep literal',
      `(loop for rest = '${'('.repeat(990)}${')'.repeat(990)} then (car rest) while rest count t)`,
      '989',
    ],
    [
      'a cond of 10,000 clauses',
      `(cond ${repeated(10_000, (at) => `((equal *key* "${at}") ${at})`)})`,
      '9999',
    ],
    ['a comparison of 20,000 numbers', `(< (- (length *key*)) ${repeated(20_000, String)})`, 'T'],
    [
      'a tagbody of 3,000 tags',
      `(let ((count 0))
         (tagbody ${repeated(3000, (at) => `${at} (when (= (incf count) 2000) (go ${Math.max(at - 2, 0)}))`)})
         count)`,
      '3003',
    ],
    ['a circular type', `(car (the (member #1=(a . #1#)) (if (stringp *key*) '#1# *key*)))`, 'A'],
  ])('%s builds and runs', async ([, form, output], { project }) => {
    project.write({ 'main.lisp': `(defvar *key* "9999") (princ ${form})` });
    expect(await project.buildAndRun('main.lisp')).toEqual(succeeded(output));
  });
});

describe.concurrent('running out of stack', () => {
  const DIVING = `(defvar *level* 0)
    (defvar *cleanups* 0)
    (defun dive () (let ((*level* (1+ *level*))) (1+ (dive))))
    (defun guarded () (unwind-protect (catch :never (1+ (guarded))) (incf *cleanups*)))
    (defun handling () (handler-case (1+ (handling)) (type-error () 0)))
    (dolist (function (list #'dive #'guarded #'handling #'dive))
      (princ (handler-case (funcall function) (storage-condition () *level*))))
    (princ (block nil (handler-bind ((storage-condition (lambda (c) (return (and c 0))))) (dive))))
    (princ (plusp *cleanups*))`;

  test('can be handled again and again, with bindings restored', async ({ project }) => {
    project.write({ 'main.lisp': DIVING });
    expect(await project.conscribe('run', 'main.lisp')).toEqual(succeeded('00000T'));
    expect(await project.buildAndRun('main.lisp')).toEqual(succeeded('00000T'));
  });

  test('takes more than 50,000 calls of any kind', async ({ project }) => {
    project.write({
      'main.lisp': `(defvar *level* 0)
        (defgeneric descend (depth))
        (defmethod descend :around (depth) (let ((*level* depth)) (call-next-method)))
        (defmethod descend ((depth integer))
          (if (zerop depth)
              0
              (handler-case (1+ (first (mapcar 'descend (list (1- depth))))) (error () 0))))
        (princ (descend 50000))`,
    });
    expect(await project.conscribe('run', 'main.lisp')).toEqual(succeeded('50000'));
    expect(await project.buildAndRun('main.lisp', '--executable')).toEqual(succeeded('50000'));
  });
});

describe.concurrent('code without an end is refused where it stands', () => {
  test.for([
    '(defmacro m #1=(a . #1#))',
    '(destructuring-bind (a #1=(b . #1#)) nil)',
    '(defun f #1=(a . #1#))',
    '(flet (((setf . #1=(f . #1#)) ())))',
    '(declaim (optimize . #1=(speed . #1#)))',
    '(lambda () (declare (optimize (speed . #1=(1 . #1#)))))',
    '(lambda (x) (typecase x ((or . #1=(t . #1#)) 1)))',
    "(lambda (x) (coerce x '(vector . #1=(t . #1#))))",
    '(lambda (x) (setf (ldb (byte . #1=(1 . #1#)) x) 1))',
    '(lambda (x) (setf (apply (function . #1=(aref . #1#)) x) 1))',
    "(deftype again () 'again) (lambda (x) (typep x 'again))",
  ])('%s', async (source, { project }) => {
    project.write({ 'main.lisp': `\n${source}` });
    const { stdout, status } = await project.conscribe('check', 'main.lisp');
    expect([stdout, status]).toEqual([expect.stringMatching(/^main\.lisp:2:\d+: error: /), 1]);
  });

  test('but circular data in a declared type is kept', async ({ project }) => {
    const form = "(let ((x '#1=(a . #1#))) (declare (type (member #1#) x)) (cadr x))";
    expect(await project.conscribe('eval', form)).toEqual(succeeded('A\n'));
  });
});

describe.concurrent('an object too large for the engine is a storage-condition', () => {
  test.for([
    '(make-string 2000000000)',
    "(make-array 2000000000 :element-type 'fixnum)",
    '(format t "~1000000000000a" 1)',
  ])('%s', async (form, { project }) => {
    project.write({ 'main.lisp': `\n(print ${form})` });
    const { stderr, status } = await project.conscribe('run', 'main.lisp');
    expect(stderr).toMatch(/^main\.lisp:2:8: Unhandled STORAGE-CONDITION: /);
    expect(status).toBe(1);
  });
});

describe.concurrent('a file as people save it', () => {
  const SOURCE = `#!/usr/bin/env conscribe
(defun head (items)
\f
\t(format t "é~
     ~a" (length "two
lines")) "😀" (car items))
(head (read-from-string "5"))`;

  test.for([
    ['plain.lisp', SOURCE],
    ['a b/marked #1.lsp', `\ufeff${SOURCE.replaceAll('\n', '\r\n')}`],
    ['100%/größe.cl', Buffer.from(`\ufeff${SOURCE.replaceAll('\n', '\r')}`, 'utf16le')],
  ])('gives the same output and position as %s', async ([name, contents], { project }) => {
    project.write({ [name]: contents });
    const results = [
      await project.conscribe('run', name),
      await project.conscribe('eval', `(load "${name}")`),
      await project.buildAndRun(name),
    ];
    for (const { stdout, stderr } of results) {
      expect(stdout).toBe('é9');
      expect(stderr).toMatch(new RegExp(`^${name}:6:1[45]: `, 'm'));
    }
  });

  test.for([
    ['(defun\u00a0twice (x) x)', '1:2', 'no-break space'],
    ['(print \u2019(1 2))', '1:8', 'typographic quote'],
  ])('%j names its stray character', async ([source, position, name], { project }) => {
    project.write({ 'main.lisp': source });
    const { stderr, status } = await project.conscribe('run', 'main.lisp');
    expect(stderr).toMatch(new RegExp(`main.lisp:${position}: .*${name}`));
    expect(status).toBe(1);
  });

  test('may be empty', async ({ project }) => {
    project.write({ 'main.lisp': '' });
    expect(await project.conscribe('run', 'main.lisp')).toEqual(succeeded(''));
    expect(await project.buildAndRun('main.lisp')).toEqual(succeeded(''));
  });
});
