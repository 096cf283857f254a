import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect } from 'vitest';
import { ROOT, succeeded, test } from './support/commands.ts';

const HELLO = join(ROOT, 'examples/hello/hello.lisp');
const LEDGER = join(ROOT, 'test/programs/apps/ledger.lisp');

describe.concurrent('minified and gzipped', () => {
  test.for([
    ['hello world for Node', HELLO, 'node', 5_000],
    ['hello world for the browser', HELLO, 'browser', 5_000],
    ['the ledger', LEDGER, 'browser', 50_000],
    ['the whole language', 'whole.lisp', 'browser', 250_000],
  ])('%s fits its limit', async ([, file, target, limit], { project }) => {
    project.write({ 'whole.lisp': '(print (eval (read-from-string "(+ 1 2)")))' });
    const result = await project.buildAndRun(file, '--minify', '--target', target);
    expect(result).toMatchObject({ stdout: expect.stringMatching(/\w/), status: 0 });
    const code = readFileSync(project.path('out.mjs'));
    expect(gzipSync(code).length).toBeLessThanOrEqual(limit);
    expect(code.includes('"node:')).toBe(target === 'node');
  });

  test("a program's properties keep names that the runtime's lose", async ({ project }) => {
    project.write({
      'page.mjs': 'export const page = { isFlushQueued: 1 };',
      'own.lisp': `(defstruct flags is-flush-queued)
        (princ (js:call (js:global "JSON") "stringify" (js:inline "{ currentColumn: 1 }")))
        (princ (make-flags :is-flush-queued 2))`,
      'imported.lisp': `(js:import "./page.mjs" page)
        (princ (js:call (js:global "JSON") "stringify" page))`,
    });
    expect(await project.buildAndRun('own.lisp', '--minify')).toEqual(
      succeeded('{"currentColumn":1}#S(FLAGS :IS-FLUSH-QUEUED 2)'),
    );
    expect(project.read('out.mjs')).not.toContain('flushInTime');
    expect(await project.buildAndRun('imported.lisp', '--minify')).toEqual(
      succeeded('{"isFlushQueued":1}'),
    );
  });

  test('another bundler can drop all of the runtime', async () => {
    const { outputFiles } = await build({
      stdin: { contents: 'import "./runtime-compiler.mjs";', resolveDir: join(ROOT, 'dist') },
      bundle: true,
      format: 'esm',
      minify: true,
      write: false,
    });
    expect(outputFiles[0].text).toBe('');
  });
});

describe.concurrent('dropping code', () => {
  test('leaves out unused functions, and says what is in', async ({ project }) => {
    project.write({
      'a.lisp': '(defun unused () (format t "never ~r" 1)) (defun used () (write-line "kept"))',
      'b.lisp': '(used)',
    });
    const { stdout } = await project.conscribe(
      'build',
      'a.lisp',
      'b.lisp',
      '-o',
      'o.mjs',
      '--report',
    );
    expect(project.read('o.mjs')).not.toContain('never ');
    expect(stdout).toMatch(
      /runtime: streams\n(.*\n)? +b\.lisp:1\n +-> a\.lisp:1\n +-> write-line\n/,
    );
    expect(stdout).not.toContain('runtime: format');
  });

  test.for([
    ['a function named by data', `(defun f () 1) (prin1 (funcall (car (list 'f))))`, '1'],
    ['a standard function in a literal', `(prin1 (apply (car '(max)) '(1 2)))`, '2'],
    [
      'a setf function',
      `(defun (setf f) (x) x) (prin1 (funcall (fdefinition (list 'setf 'f)) 3))`,
      '3',
    ],
    ['a variable named by data', `(princ (symbol-value (car (list '*read-base*))))`, '10'],
    ['an interned name', '(defun f () 4) (prin1 (funcall (intern "F")))', '4'],
    ['an interned eval', `(prin1 (funcall (find-symbol "EVAL") '(+ 2 3)))`, '5'],
    ['read-time evaluation', '(prin1 (read-from-string "#.(* 2 3)"))', '6'],
    [
      'a ~/ directive',
      '(defun f (s x a b) (declare (ignore a b)) (princ x s)) (format t "~/f/" 7)',
      '7',
    ],
    ["a hash table's test", '(prin1 (funcall (hash-table-test (make-hash-table)) 1 1))', 'T'],
    ['a lambda expression', `(prin1 (funcall (coerce (list 'lambda () 8) 'function)))`, '8'],
    ['a macro as fbound', `(defmacro m ()) (prin1 (every #'fboundp '(m when if)))`, 'T'],
    ['documentation', `(defun f () "Nine." 9) (princ (documentation 'f 'function))`, 'Nine.'],
  ])('keeps %s', async ([, source, output], { project }) => {
    project.write({ 'a.lisp': source });
    expect(await project.conscribe('run', 'a.lisp')).toEqual(succeeded(output));
  });

  test("a browser's evaluator has every function, and no file to compile", async ({ project }) => {
    project.write({
      'a.lisp': `(do-external-symbols (name :cl)
                   (when (and (fboundp name) (not (macro-function name)) (not (special-operator-p name)))
                     (check-type (symbol-function name) function)))
                 (prin1 (eval (read-from-string "(string-upcase (symbol-name (gensym \\"x\\")) :end 1)")))
                 (prin1 (handler-case (compile-file "a.lisp") (file-error () :no-files)))`,
    });
    const { stdout } = await project.buildAndRun('a.lisp', '--minify', '--target', 'browser');
    expect(stdout).toMatch(/^"X\d+":NO-FILES$/);
  });

  test('--no-eval keeps every function but the compiler', async ({ project }) => {
    project.write({
      'a.lisp': `(prin1 (funcall (read-from-string "gcd") 12 18))\n(eval (read-from-string "1"))`,
    });
    const { stdout, stderr } = await project.buildAndRun('a.lisp', '--no-eval');
    expect(stdout).toBe('6');
    expect(stderr).toMatch(/^a\.lisp:2:1: .*EVAL needs the compiler.*--no-eval/);
    expect(project.read('out.mjs')).not.toContain('new Function');
  });
});
