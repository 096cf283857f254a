import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { describe, expect } from 'vitest';
import conscribe from '../dist/plugin.mjs';
import { ROOT, succeeded, test } from './support/commands.ts';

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

// test/answers/tail-call-policy.lisp has each kind of call. These are about asking for them.
describe('--tail-calls', () => {
  const CPS = join(ROOT, 'test/tail-calls/tail-call-cps');
  const COUNTED = succeeded(readFileSync(`${CPS}.out`, 'utf8'));
  const HINT = 'With --tail-calls, tail calls take no stack.';
  const HALVES = {
    'evens.lisp': '(defun evens (n) (if (= n 0) (values :even n) (funcall (quote odds) (1- n))))',
    'odds.lisp': `(defun odds (n) (if (= n 0) :odd (apply #'evens (list (1- n)))))
      (princ (multiple-value-list (evens 1000000)))`,
  };

  test('is named when the stack runs out, and is part of the key of a cached run', async ({
    project,
  }) => {
    project.write({
      'spin.lisp': `(defun spin (self n) (if (= n 0) :done (funcall self self (1- n))))
        (princ (spin 'spin 20000000))`,
    });
    expect(await project.conscribe('run', '--tail-calls', 'spin.lisp')).toEqual(succeeded('DONE'));
    const { stderr, status } = await project.conscribe('run', 'spin.lisp');
    expect([status, stderr]).toEqual([1, expect.stringContaining(HINT)]);
  });

  test('works in a build, and between modules', async ({ project }) => {
    expect(await project.buildAndRun('--tail-calls', `${CPS}.lisp`)).toEqual(COUNTED);
    project.write(HALVES);
    project.linkPackage();
    await project.conscribe('compile', '--tail-calls', ...Object.keys(HALVES), '-o', 'out');
    expect(await project.node('out/odds.mjs')).toEqual(succeeded('(EVEN 0)'));
  });

  test("covers a system, whose cache tells the two apart, and what's evaluated", async ({
    project,
  }) => {
    project.write({
      ...HALVES,
      'evens.asd': '(defsystem "evens" :components ((:file "evens")))',
      'main.lisp': `(eval '(defun odds (n) (evens (1- n))))
        (princ (handler-case (evens 1000000) (storage-condition (condition) condition)))`,
    });
    const run = async (...flags) => {
      await project.conscribe('build', ...flags, '--system', 'evens', 'main.lisp', '-o', 'a.mjs');
      return project.node('a.mjs');
    };
    expect((await run()).stdout).toContain(HINT);
    expect(await run('--tail-calls')).toEqual(succeeded('EVEN'));
  });

  test('is an option of the plugin, whose functions JavaScript can call', async ({ project }) => {
    project.linkPackage();
    project.write({
      'count.lisp': `(defun down (n k) (if (= n 0) (funcall k n) (funcall 'down (1- n) k)))
        (js:export down)`,
      'main.js': `import { down } from './count.lisp';
        console.log([20, 1e6].map((n) => down.call(5, n, () => down(n, (end) => end + n))));`,
    });
    await esbuild.build({
      entryPoints: [project.path('main.js')],
      outfile: project.path('out.mjs'),
      bundle: true,
      format: 'esm',
      plugins: [conscribe.esbuild({ tailCalls: true })],
    });
    expect(await project.node('out.mjs')).toEqual(succeeded('[ 20, 1000000 ]\n'));
  });

  test('a declaration covers its own function, and other code is as it was', async ({
    project,
  }) => {
    project.write({
      'one.lisp': `(defun asks (f) (declare (optimize ext:tail-calls)) (funcall f))
        (defun does-not (f) (funcall f))`,
    });
    const { stdout } = await project.conscribe('inspect', 'one.lisp');
    expect(stdout.match(/= tailDepth\(this\)/g)).toHaveLength(1);
    const all = await project.conscribe('inspect', '--tail-calls', 'one.lisp');
    expect(all.stdout.match(/= tailDepth\(this\)/g)).toHaveLength(2);
  });
});
