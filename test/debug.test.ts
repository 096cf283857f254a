import { expect } from 'vitest';
import { CLI, test } from './support/commands.ts';
import { TerminalSession } from './support/terminal.ts';

const FACT = `(defun fact (n)
  (if (< n 2)
      1
      (* n (fact (1- n)))))
(defun report (last-value &key (label "n!"))
  (let ((results (list label (fact last-value))))
    (princ results)))
(report 3)
`;

/** `replies` has what was printed after each command. */
async function debug(project, source, ...commands) {
  const files = typeof source === 'string' ? { 'a.lisp': source } : source;
  project.write(files);
  const args = [CLI, 'debug', ...Object.keys(files)];
  const result = await project.exec(process.execPath, args, `${commands.join('\n')}\n`);
  const [, ...replies] = result.stdout.split(/^debug> .*\n/m);
  return { ...result, replies };
}

/** The replies without their excerpts of source. */
async function brief(...args) {
  const { replies } = await debug(...args);
  return replies.map((reply) => reply.replace(/^[ \d]+\|.*\n/gm, '').trimEnd());
}

test('stops at a line, and shows frames and their locals', async ({ project }) => {
  const commands = ['break 4', 'continue', 'c', 'backtrace', 'locals', 'frame 2', 'locals'];
  const { replies, status } = await debug(project, FACT, ...commands, 'delete 1', 'c');
  expect(replies[1]).toBe(`Breakpoint 1.
fact at a.lisp:4:7
    4 |       (* n (fact (1- n)))))
      |       ^^^^^^^^^^^^^^^^^^^
`);
  expect(replies[3]).toBe(`> 0: fact at a.lisp:4:7
  1: fact at a.lisp:4:12
  2: report at a.lisp:6:30
  3: top level at a.lisp:8:1
`);
  expect(replies[4]).toBe('n = 2\n');
  expect(replies[6]).toBe('last-value = 3\nlabel = "n!"\n');
  expect(replies[8]).toBe('(n! 6)\nThe program ended with status 0.\n');
  expect(status).toBe(0);
});

test('steps in, over and out by form', async ({ project }) => {
  const commands = ['step', 's', 'next', 's', 's', 's', 'n', 'n', 'finish', 'n'];
  expect(await brief(project, FACT, ...commands)).toEqual([
    'top level at a.lisp:8:1',
    'report at a.lisp:5:1',
    'report at a.lisp:6:3',
    'report at a.lisp:6:18',
    'report at a.lisp:6:30',
    'fact at a.lisp:1:1',
    'fact at a.lisp:2:3',
    '=> 6\nreport at a.lisp:7:5',
    '(n! 6)\nReturned ("n!" 6)\ntop level at a.lisp:8:1',
    '=> ("n!" 6)\nThe program ended with status 0.',
  ]);
});

test('evaluates conditions and forms over the locals, without stopping in them', async ({
  project,
}) => {
  const commands = ['b fact if (= (fact n) 2)', 'c', 'p (values n (fact 4))', '(setq n 1)', 'c'];
  expect(await brief(project, FACT, ...commands)).toEqual([
    'Breakpoint 1: fact at a.lisp:1:1 if (= (fact n) 2)',
    'Breakpoint 1.\nfact at a.lisp:1:1',
    '2\n24',
    '1',
    '(n! 3)\nThe program ended with status 0.',
  ]);
});

test('traces functions and lines', async ({ project }) => {
  const replies = await brief(project, FACT, 'trace fact if (> n 1)', 'trace a.lisp:7', 'c');
  expect(replies[2]).toBe(`0: fact: n = 3
  1: fact: n = 2
  1: fact returned 2
0: fact returned 6
0: a.lisp:7: last-value = 3, label = "n!", results = ("n!" 6)
(n! 6)
The program ended with status 0.`);
});

test('stops at an unhandled error, where restarts can be invoked', async ({ project }) => {
  const source = `(defun half (n)
  (restart-case (/ (abs n) 2)
    (zero () :report "Give zero." 0)))
(ignore-errors (half 'handled))
(princ (half "4"))
(half nil)`;
  const { replies, status, stderr } = await debug(project, source, 'c', 'locals', 'restart 0', 'c');
  expect(replies[0]).toMatch(
    /^Unhandled TYPE-ERROR: .*"4".*\n {2}Restart 0: \[ZERO\] Give zero\.\nhalf at a\.lisp:2:20\n/,
  );
  expect(replies[1]).toBe('n = "4"\n');
  expect(replies[2]).toMatch(/^0\nUnhandled TYPE-ERROR: .*NIL/);
  expect(stderr).toContain('Unhandled TYPE-ERROR');
  expect(status).toBe(1);
});

test('stops at break, and goes on from it', async ({ project }) => {
  const replies = await brief(project, '(let ((x 1)) (break "At ~a." x) (princ x))', 'c', 'c');
  expect(replies).toEqual([
    'At 1.\n  Restart 0: [CONTINUE] Return from BREAK.\ntop level at a.lisp:1:14',
    '1\nThe program ended with status 0.',
  ]);
});

test('survives mistakes, and keeps them from the handlers of the program', async ({ project }) => {
  const source = '(defun f (x) (list x))\n(handler-case (f 1) (error () (princ "caught")))';
  const commands = ['b 9', 'b g', 'b z.lisp:1', 'jump', 'bt', 'delete 4', 'b f if (car x)', 'c'];
  const replies = await brief(project, source, ...commands, '(car x)', '(car', 'f 7', 'r 0', 'c');
  expect(replies).toEqual([
    'There is no form on or after line 9 of a.lisp.',
    'The program has no function named g.',
    'The program has no file named z.lisp.',
    'There is no command jump. Type help for a list.',
    'No form is being evaluated.',
    'There is no breakpoint 4.',
    'Breakpoint 1: f at a.lisp:1:1 if (car x)',
    expect.stringMatching(/^The condition of breakpoint 1 failed: .*LIST.*\nf at a.lisp:1:1$/),
    expect.stringMatching(/^Error: .*LIST/),
    expect.stringMatching(/^Error: /),
    'There is no such frame.',
    'There is no restart 0.',
    'The program ended with status 0.',
  ]);
});

test('knows packages, methods, closures and circular data in several files', async ({
  project,
}) => {
  const files = {
    'shapes.lisp': `(defpackage :shapes (:use :cl) (:export :area))
(in-package :shapes)
(defstruct square side)
(defmethod print-object ((shape square) stream) (format stream "<~a>" (square-side shape)))
(defmethod area ((side integer))
  (let ((shape (make-square :side side)) (ring '#1=(1 . #1#)))
    (mapcar (lambda (scale)
              (* scale side side))
            (list (square-side shape) (car ring)))))`,
    'main.lisp': '(princ (shapes:area 2))',
  };
  const commands = ['b print-object', 'b shapes:area', 'b shapes.lisp:8', 'c', 'c', 'locals'];
  const replies = await brief(project, files, ...commands, '(square-side shape)');
  expect(replies.slice(3)).toEqual([
    expect.stringMatching(/^Breakpoint 2\.\n.*area.* at shapes\.lisp:5:1$/),
    'Breakpoint 3.\nlambda at shapes.lisp:8:15',
    'side = 2\nshape = <2>\nring = #1=(1 . #1#)\nscale = 2',
    '2',
  ]);
});

test('keeps tail calls, multiple values and exits as they are in a plain run', async ({
  project,
}) => {
  const source = `(defun down (n) (if (zerop n) (floor 7 2) (down (1- n))))
(defun leave () (throw 'out (down 1000000)))
(princ (multiple-value-list (catch 'out (leave))))
(ext:exit :code 4)`;
  const { replies, status } = await debug(project, source, 'b leave', 'c', 'finish', 'c');
  expect(replies[2]).toMatch(/^\(3 1\)\ntop level at a\.lisp:4:1\n/);
  expect(status).toBe(4);
});

test('shares standard input with the program', async ({ project }) => {
  const source = '(let ((line (read-line)))\n  (princ line))';
  const replies = await brief(project, source, 'b 2', 'c', 'for the program', 'locals');
  expect(replies[2]).toBe('line = "for the program"');
});

test('ends the program at the end of the input', async ({ project }) => {
  const { stdout, status } = await debug(project, FACT, 'b fact', 'c');
  expect(stdout).not.toContain('(n! 6)');
  expect(status).toBe(0);
  expect((await debug(project, '(error "no")', 'c')).status).toBe(1);
});

test('reports a file that does not compile', async ({ project }) => {
  const { stderr, stdout, status } = await debug(project, '(princ', 'c');
  expect(stderr).toContain('a.lisp:1:1');
  expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
});

test('works on a terminal, with completion, history and Ctrl-C', async ({ project }) => {
  project.write({
    'a.lisp': `(defun spin (limit)
  ;; Ctrl-C can come as soon as the word is out,
  ;; so every form that it could stop at is on one line.
  (format t "Spinning~%") (finish-output) (loop while (plusp limit)))
(spin 7)
(format t "Hello, ~a.~%" (progn (format t "Name?~%") (read-line)))`,
  });
  const session = new TerminalSession(project, 'debug', 'a.lisp');
  const command = async (keys, expected) => {
    await session.type('', 'debug> ');
    await session.type(keys, expected);
  };
  await command('continue\r', 'Spinning');
  await session.type('\x03', 'Interrupted.\nspin at a.lisp:4:');
  await command('loc\t', 'locals');
  await session.type('\r', 'limit = 7');
  await command('dropped\x03', 'dropped');
  await command('(decf limit 4)\r', '\n3\n');
  await command('\x1b[A\r', '\n-1\n');
  await command('c\r', 'Name?');
  await session.type('Ada\r', 'Hello, Ada.\nThe program ended with status 0.');
  expect(await session.status).toBe(0);
});

test('ends at Ctrl-D, and at a second Ctrl-C in code that has no forms', async ({ project }) => {
  project.write({ 'a.lisp': '(princ 1)' });
  const left = new TerminalSession(project, 'debug', 'a.lisp');
  await left.type('', 'debug> ');
  await left.type('\x04', '');
  expect(await left.status).toBe(0);

  const stuck = new TerminalSession(project, 'debug', 'a.lisp');
  await stuck.type('', 'debug> ');
  await stuck.type('(progn (print (* 6 7)) (finish-output) (loop))\r', '42');
  await stuck.type('\x03', 'Ctrl-C again');
  await stuck.type('\x03', '');
  expect(await stuck.status).not.toBe(0);
});

test('stops in a system that the command names', async ({ project }) => {
  project.write({
    'app.asd': '(defsystem "app" :components ((:file "app")) :entry-point "cl-user::main")',
    'app.lisp': '(defun main ()\n  (let ((answer 42))\n    (princ answer)))',
  });
  const args = [CLI, 'debug', '--system', 'app'];
  const { stdout } = await project.exec(process.execPath, args, 'b app.lisp:3\nc\nlocals\nc\n');
  expect(stdout).toContain('answer = 42\ndebug> c\n42\nThe program ended with status 0.\n');
});
