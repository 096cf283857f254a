import { describe, expect } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';
import { TerminalSession } from './support/terminal.ts';

const piped = (project, input, ...args) =>
  project.exec(process.execPath, [CLI, 'repl', ...args], input);

const CONTROL_C = '\x03';
const CONTROL_D = '\x04';
const UP = '\x1b[A';

describe.concurrent('on piped input, the REPL', () => {
  test.for([
    ['prints every value', '(floor 7\n 2) (values) "é"', '3\n1\n"é"\n'],
    [
      'keeps * and its kin',
      '(floor 7 2) 5 (list * ** // + (car -))',
      '3\n1\n5\n(5 3 (3 1) 5 LIST)\n',
    ],
    [
      'lets callers see a redefinition',
      '(defun f () 1) (defun g () (f)) (defun f () 2) (g)',
      'F\nG\nF\n2\n',
    ],
    ['stays in a package', '(in-package :keyword) (cl:quote a)', /\n:A\n$/],
    ['shares its input', '(values (read-line))\nsome text\n(+ 1 2)', '"some text"\n3\n'],
    [
      'awaits',
      `(js:defasync later (x) (js:await 0) (values x 2))
       (defparameter *got* (js:await (later 1))) (js:await (later *got*)) (list *)`,
      'LATER\n*GOT*\n1\n2\n(1)\n',
    ],
    [
      'knows definitions',
      `(defun f (a &key b) (list a b)) (defmethod g ((x integer)) (f x))
       (values (ext:who-calls 'f) (ext:function-lambda-list #'f))`,
      /\(G\)\n\(A &KEY B\)\n$/,
    ],
  ])('%s', async ([, input, output], { project }) => {
    const stdout = typeof output === 'string' ? output : expect.stringMatching(output);
    expect(await piped(project, input)).toEqual(succeeded(stdout));
  });

  test('skips all of a form that it cannot read', async ({ project }) => {
    const { stdout, stderr, status } = await piped(project, '(nowhere:x\n (print 1)) ) 2 (list');
    expect(stderr).toMatch(/NOWHERE.*\n.*parenthesis.*\n.*unclosed list/);
    expect({ stdout, status }).toEqual({ stdout: '2\n', status: 1 });
  });

  test('exits with a status, after cleaning up', async ({ project }) => {
    const result = await piped(project, '(unwind-protect (ext:exit :code 3) (princ "bye")) 1');
    expect(result).toEqual({ stdout: 'bye', stderr: '', status: 3 });
  });
});

describe.concurrent('with --system, the REPL', () => {
  test('can redefine, trace and ask about its functions', async ({ project }) => {
    project.write({
      'shop.asd': '(defsystem "shop" :components ((:file "shop")))',
      'shop.lisp': '(defun price () 1) (defun total () (* 2 (price)))',
    });
    const input = "(ext:who-calls 'price) (defun price () 5) (trace price) (total)";
    await project.conscribe('eval', '--system', 'shop', '(total)');
    for (const _ of ['compiled', 'cached']) {
      expect(await piped(project, input, '--system', 'shop')).toMatchObject({
        stdout: '(TOTAL)\nPRICE\n(PRICE)\n  0: (PRICE)\n  0: PRICE returned 5\n10\n',
        status: 0,
      });
    }
  });

  test('refuses one that does not exist', async ({ project }) => {
    const { stdout, stderr, status } = await piped(project, '1', '--system', 'nothing');
    expect(stderr).toContain('nothing');
    expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
  });
});

describe.concurrent('the debugger', () => {
  test('opens where the error is signalled, and can go on from there', async ({ project }) => {
    project.write({
      'a.lisp': `(defvar *depth* 0)
(defun inner (y) (let ((*depth* 2)) (list (+ y (symbol-value 'nope)))))
(defun outer () (list (inner 1)))`,
    });
    const input =
      '(load "a.lisp")\n(outer)\n(list *depth*) :bt (error "Again.") :abort 9 0 41 *depth*';
    expect(await piped(project, input)).toEqual(
      succeeded(`T
Debugger entered on UNBOUND-VARIABLE in INNER at a.lisp:2:48:
  The variable NOPE is unbound.
Restarts (type a number, or :help):
  0: [USE-VALUE]   Use a specified value instead of NOPE.
  1: [STORE-VALUE] Set NOPE to a specified value and use it.
  2: [ABORT]       Return to the top level.
(2)
Backtrace:
  0: INNER at a.lisp:2:48
  1: OUTER at a.lisp:3:23
  2: top level at <repl>:1:1
Debugger entered on SIMPLE-ERROR at <repl>:1:2:
  Again.
Restarts (type a number, or :help):
  0: [ABORT] Return to debugger level 1.
  1: [ABORT] Return to the top level.
There is no restart 9.
Enter a form to be evaluated:
((42))
0
`),
    );
  });

  test.for([
    ['break', '(list (break "At ~a." 1) 2) :continue', /At 1\.\n.*\(NIL 2\)\n$/s],
    ['assert', '(let ((a 1)) (assert (> a 1) (a)) (list a)) 0 5', /value of A is 1.*\n\(5\)\n$/],
    [
      'a handler that continues an assertion',
      `(let ((a 1)) (handler-bind ((error (lambda (c) (incf a) (continue c)))) (assert (> a 1) (a))) a) 7`,
      /^2\n7\n$/,
    ],
    [
      'a trace',
      '(defun f (x) x) (trace f :break t) (f 4) (list (ext:arg 0)) 0',
      /\(4\)\n.*returned 4\n4\n$/,
    ],
    ['an overflow', '(defun f () (1+ (f))) (f) :abort 1', /STORAGE-CONDITION.*\n1\n$/s],
    [
      'an error after an await',
      '(progn (js:await 0) (cerror "Go." "Late.") 5) 0',
      /at <repl>:1:21:\n {2}Late\..*\n5\n$/s,
    ],
    ['cleanup forms', '(unwind-protect (error "x") (print :clean)) 0', /top level.\n\n:CLEAN \n$/],
    [
      'a report that fails',
      '(define-condition odd (error) () (:report (lambda (c s) (error "~a ~a" 1 2)))) (error (quote odd))',
      /on ODD.*\n.*could not be printed/,
    ],
  ])('handles %s', async ([, input, output], { project }) => {
    expect(await piped(project, input)).toMatchObject({
      stdout: expect.stringMatching(output),
      status: 0,
    });
  });
});

describe.concurrent('tools', () => {
  test('step goes into, over and out of calls', async ({ project }) => {
    const input = `(defun fact (n) (if (< n 2) 1 (* n (fact (1- n)))))
      (step (+ 1 (fact 3))) s n (list 0) o s`;
    expect((await piped(project, input)).stdout).toBe(`FACT
Stepping. Type s, n, o, c or :help.
(FACT 3) with 3
  (< N 2) with 3, 2
  => NIL
  (1- N) with 3
(0)
  => 2
=> 6
(+ 1 (FACT 3)) with 1, 6
=> 7
7
`);
  });

  test('inspect walks into parts', async ({ project }) => {
    const input = `(defclass box () ((items :initform (vector :a :b)) spare))
      (inspect (make-instance 'box))\n0\nu\nq\n5`;
    expect((await piped(project, input)).stdout).toMatch(
      /0\. ITEMS: #\(:A :B\)\n1\. SPARE: unbound\n.*0\. :A\n1\. :B\n.*SPARE.*\n5\n$/s,
    );
  });

  test('time and disassemble report', async ({ project }) => {
    const { stdout } = await piped(
      project,
      "(time (values 1 2)) (defun f (x) (list x)) (disassemble 'f)",
    );
    expect(stdout).toMatch(/seconds of real time.*\n1\n2\n.*JavaScript for F\nfunction f\(x\)/s);
  });
});

describe.concurrent('on a terminal, the REPL', () => {
  test('edits lines, completes and remembers', async ({ project }) => {
    const session = new TerminalSession(project, 'repl');
    await session.type('', 'CL-USER> ');
    await session.type('(* 6\r', '\n         ');
    await session.type('7)\r', '\n42\nCL-USER> ');
    await session.type('(never', 'never');
    await session.type(CONTROL_C, '^C\nCL-USER> ');
    await session.type('(string-upc', 'upc');
    await session.type('\t', 'ase');
    await session.type(' "abc")\r', '"ABC"\nCL-USER> ');
    await session.type(CONTROL_D, '');
    expect(await session.status).toBe(0);

    const later = new TerminalSession(project, 'repl');
    await later.type('', 'CL-USER> ');
    await later.type(UP, '(string-upcase "abc")');
    await later.type('\r', '"ABC"');
  });

  test('debugs, and lets the program ask', async ({ project }) => {
    const session = new TerminalSession(project, 'repl');
    await session.type('', 'CL-USER> ');
    await session.type('(error "Oh.")\r', '\n1] ');
    await session.type('(progn (princ "Name? ") (reverse (read-line)))\r', 'Name? Name? ');
    await session.type('abc\r', '"cba"\n1] ');
    await session.type('(progn (print :looping) (terpri) (loop))\r', ':LOOPING');
    await session.type(CONTROL_C, 'Interrupted.\n1] ');
    await session.type(CONTROL_D, 'CL-USER> ');
    await session.type('(+ 1 2)\r', '\n3\n');
  });

  test.for([
    ['a busy loop', '(loop)'],
    ['sleep', '(sleep 100)'],
    ['a read', '(read-line)'],
    ['a loop in a task', '(js:await (loop))'],
    ['a wait', '(js:await (js:new (js:global "Promise") (lambda (&rest r) r)))'],
  ])('comes back from %s with bindings restored', async ([, form], { project }) => {
    const session = new TerminalSession(project, 'repl');
    await session.type('', 'CL-USER> ');
    for (let round = 0; round < 2; round++) {
      await session.type(
        `(let ((*print-base* 2)) (print :started) (terpri) ${form})\r`,
        ':STARTED',
      );
      await session.type(CONTROL_C, 'Interrupted.\nCL-USER> ');
      await session.type('(+ 2 3)\r', '\n5\nCL-USER> ');
    }
  });
});
