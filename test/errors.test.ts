import { describe, expect } from 'vitest';
import { test } from './support/commands.ts';

const FAILING = `(defmacro checked (form) \`(progn ,form))
(defun head (items)
  (checked (car items)))
(defvar *five* 5)
(princ "before")
(print (head *five*))`;

const NESTED = `(defun (setf limit*) (value)
  (error "No ~a." value))
(defmethod area ((side integer))
  (list (setf (limit*) side)))
(defparameter *action* (lambda () (list (area 1))))
(defun call-twice (action)
  (list (funcall action) (funcall action)))
(print (call-twice *action*))`;

const WAYS_TO_RUN = {
  run: (project) => project.conscribe('run', 'bad.lisp'),
  load: (project) => project.conscribe('eval', '(load "bad.lisp")'),
  'compile-file': (project) => project.conscribe('eval', '(load (compile-file "bad.lisp"))'),
  build: (project) => project.buildAndRun('bad.lisp'),
  'build --minify': (project) => project.buildAndRun('bad.lisp', '--minify'),
  async compile(project) {
    project.linkPackage();
    await project.conscribe('compile', 'bad.lisp', '-o', 'out');
    return project.node('out/bad.mjs');
  },
  async '--enable-source-maps'(project) {
    await project.conscribe('build', 'bad.lisp', '-o', 'out/bad.mjs');
    return project.node('--enable-source-maps', 'out/bad.mjs');
  },
};

describe.concurrent('an unhandled error gives its condition and position', () => {
  test.for(Object.keys(WAYS_TO_RUN))('under %s', async (way, { project }) => {
    project.write({ 'bad.lisp': FAILING });
    const { stdout, stderr, status } = await WAYS_TO_RUN[way](project);
    expect(stderr).toMatch(/^bad\.lisp:3:12: Unhandled TYPE-ERROR: .*5.*LIST/s);
    expect(stderr).not.toMatch(/^ +at /m);
    expect({ stdout, status }).toEqual({ stdout: 'before', status: 1 });
  });

  test.for(Object.keys(WAYS_TO_RUN))('and a backtrace under %s', async (way, { project }) => {
    project.write({ 'bad.lisp': NESTED });
    const { stderr } = await WAYS_TO_RUN[way](project);
    expect(stderr.replace(/.*<eval>.*\n/, '')).toBe(`bad.lisp:2:3: Unhandled SIMPLE-ERROR: No 1.
Backtrace:
  0: (SETF LIMIT*) at bad.lisp:2:3
  1: AREA at bad.lisp:4:9
  2: LAMBDA at bad.lisp:5:41
  3: CALL-TWICE at bad.lisp:7:9
  4: top level at bad.lisp:8:8
`);
  });

  test.for([[[]], [['--minify']]])(
    'Node shows Lisp frames with %j',
    async ([flags], { project }) => {
      project.write({
        'bad.lisp': NESTED,
        'main.mjs': 'import("./out.mjs").catch((error) => console.log(error.stack));',
      });
      await project.conscribe('build', 'bad.lisp', '-o', 'out.mjs', ...flags);
      const { stdout } = await project.node('--enable-source-maps', 'main.mjs');
      expect(stdout).toMatch(/at \(setf limit\*\) \(.*bad\.lisp:2:3\)/);
      expect(stdout).toMatch(/at call-twice \(.*bad\.lisp:7:9\)/);
    },
  );

  test.for(Object.keys(WAYS_TO_RUN))('or a program lists it under %s', async (way, { project }) => {
    project.write({
      'bad.lisp': `(defun inner () (prin1 (ext:list-backtrace :count 2)) (ext:print-backtrace :count 1))
(inner)`,
    });
    expect((await WAYS_TO_RUN[way](project)).stdout).toContain(
      '(("INNER" "bad.lisp" 1 24) (NIL "bad.lisp" 2 1))\nBacktrace:\n  0: INNER at bad.lisp:1:55\n',
    );
  });

  test('in an async function', async ({ project }) => {
    project.write({ 'bad.lisp': '(js:defasync late () (js:await 0) (error "No."))\n(late)' });
    const { stderr } = await project.conscribe('run', 'bad.lisp');
    expect(stderr).toMatch(/Backtrace:\n {2}0: LATE at bad\.lisp:1:35\n$/);
  });

  test('when the stack runs out', async ({ project }) => {
    project.write({ 'bad.lisp': '(defun dive (n) (1+ (dive n)))\n(dive 1)' });
    const { stderr, status } = await project.conscribe('run', 'bad.lisp');
    expect(stderr).toMatch(/^bad\.lisp:1:\d+: Unhandled STORAGE-CONDITION: Control stack/);
    expect(status).toBe(1);
  });
});

describe.concurrent('bad source is refused with its position, and the old output stays', () => {
  test.for([
    ['an unclosed form', '(print 1)\n  (defun f ()\n', '2:3'],
    ['a stray parenthesis', '(print 1))', '1:10'],
    ['an unknown package', '\n(print nowhere:x)', '2:8'],
    ['a malformed special form', '(defun f ()\n  (let ((a 1 2)) a))', '2:\\d+'],
    ['a macro that fails', '(defmacro m () (error "no"))\n(list (m))', '2:7'],
    ['invalid UTF-8', Buffer.from('\r\n"caf\xe9"', 'latin1'), '2:5'],
  ])('%s', async ([, source, position], { project }) => {
    project.write({ 'bad.lisp': source, 'out.mjs': 'old' });
    const { stderr, status } = await project.conscribe('build', 'bad.lisp', '-o', 'out.mjs');
    expect(stderr).toMatch(new RegExp(`^bad\\.lisp:${position}: `));
    expect(stderr).not.toMatch(/^ +at /m);
    expect(status).toBe(1);
    expect(project.list()).toEqual(['bad.lisp', 'out.mjs']);
    expect(project.read('out.mjs')).toBe('old');
  });
});
