import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, vi } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';

const TWO_FILES = {
  'library.lisp': `(defpackage :library (:use :cl) (:export #:twice #:greet))
(in-package :library)
(write-line "library loaded")
(defun duplicate (form) (list 'progn form form))
(defmacro twice (form) (duplicate form))
(defun greet () (write-line "hi"))`,
  'main.lisp': '(library:twice (library:greet)) (write-line (package-name *package*))',
};
const TWO_FILES_OUTPUT = 'library loaded\nhi\nhi\nCOMMON-LISP-USER\n';

const DEEP = `(defun depth (n) (if (= n 0) 0 (let ((below (depth (- n 1)))) (+ below 1))))
(format t "~d~%" (depth 50000))`;

describe.concurrent('run', () => {
  test('loads files in order, each once', async ({ project }) => {
    project.write(TWO_FILES);
    const result = await project.conscribe('run', 'library.lisp', 'main.lisp');
    expect(result).toEqual(succeeded(TWO_FILES_OUTPUT));
  });

  test('passes arguments, input and the exit status', async ({ project }) => {
    project.write({
      'echo.lisp': '(prin1 (cons (read-line) (ext:command-line-arguments))) (ext:exit :code 3)',
    });
    const args = [CLI, 'run', 'echo.lisp', '--', '-o', 'a b'];
    const result = await project.exec(process.execPath, args, 'typed\n');
    expect(result).toEqual({ stdout: '("typed" "-o" "a b")', stderr: '', status: 3 });
  });

  test('keeps compile-time state out of the program', async ({ project }) => {
    project.write({
      'times.lisp': `(eval-when (:compile-toplevel) (setf (get 'x 'seen) t)) (prin1 (get 'x 'seen))`,
    });
    expect(await project.conscribe('run', 'times.lisp')).toEqual(succeeded('NIL'));
  });

  test('has a deep stack', async ({ project }) => {
    project.write({ 'deep.lisp': DEEP });
    expect(await project.conscribe('run', 'deep.lisp')).toEqual(succeeded('50000\n'));
  });

  test('lets a script load a file beside it', async ({ project }) => {
    project.write({
      'a #1/main.lisp': '(load (merge-pathnames "other.lisp" *load-truename*))',
      'a #1/other.lisp': '(princ "other")',
    });
    expect(await project.conscribe('run', 'a #1/main.lisp')).toEqual(succeeded('other'));
  });

  test('ends quietly when its output is closed', async ({ project }) => {
    project.write({ 'yes.lisp': '(loop (write-line "y"))' });
    const pipeline = '"$0" "$1" run yes.lisp | head -n 1';
    expect(await project.exec('sh', ['-c', pipeline, process.execPath, CLI])).toEqual(
      succeeded('y\n'),
    );
  });

  test('names a missing file', async ({ project }) => {
    const stderr = 'Cannot read absent.lisp: no such file or directory.\n';
    expect(await project.conscribe('run', 'absent.lisp')).toEqual({
      stdout: '',
      stderr,
      status: 1,
    });
  });
});

describe.concurrent('eval', () => {
  test.for([
    ['(floor 7 2)', '3\n1\n'],
    ['(values)', ''],
    ['-1', '-1\n'],
    ['-1/2', '-1/2\n'],
    ['(princ "a")', 'a\n"a"\n'],
    ['(defmacro one () 1) (list (one))', '(1)\n'],
  ])('%s', async ([form, output], { project }) => {
    expect(await project.conscribe('eval', form)).toEqual(succeeded(output));
  });

  test.for(['--sytem x 1', '-1/2 --sytem x'])(
    '%s names the unknown option',
    async (words, { project }) => {
      expect(await project.conscribe('eval', ...words.split(' '))).toEqual({
        stdout: '',
        stderr: "error: unknown option '--sytem'\n(Did you mean --system?)\n",
        status: 1,
      });
    },
  );
});

describe.concurrent('a system that does not exist is refused in plain words', () => {
  test.for(['run --system', 'check --system', 'eval 1 --system', 'repl --system', 'test'])(
    'by %s',
    async (command, { project }) => {
      const { stdout, stderr, status } = await project.conscribe(...command.split(' '), 'nowhere');
      expect([stdout, status]).toEqual(['', 1]);
      expect(stderr).toMatch(/^The system "nowhere" was not found/);
      expect(stderr).not.toMatch(/^ +at /m);
    },
  );
});

test('check fails for a fault in the definition of its system', async ({ project }) => {
  project.write({ 'a.asd': '\n(defsystem "a" :depends-on ("nowhere"))' });
  const { stderr, status } = await project.conscribe('check', '--system', 'a');
  expect([stderr, status]).toEqual([expect.stringMatching(/^a\.asd:2:1: .*"nowhere"/), 1]);
});

test("the API's inspect gives JavaScript by default, as the command does", async ({ project }) => {
  project.write({
    'a.lisp': '(defun double (x) (* x 2))',
    'main.mjs': `import { inspect } from 'conscribe';
      process.stdout.write(await inspect({ file: 'a.lisp' }));`,
  });
  project.linkPackage();
  expect(await project.node('main.mjs')).toEqual(
    succeeded(expect.stringContaining('function double(x) {')),
  );
});

test('the command and the Lisp agree on the version', async ({ project }) => {
  const { stdout } = await project.conscribe('--version');
  const result = await project.conscribe('eval', '(lisp-implementation-version)');
  expect(result.stdout).toBe(`"${stdout.trim()}"\n`);
});

describe.concurrent('inspect', () => {
  test.for([
    ['expand', /\(if /i],
    ['ir', /double/i],
    ['optimized', /double/i],
    ['js', /function double/],
  ])('--stage %s', async ([stage, pattern], { project }) => {
    project.write({ 'double.lisp': '(defun double (x) (when x (* x 2)))' });
    const { stdout } = await project.conscribe('inspect', 'double.lisp', '--stage', stage);
    expect(stdout).toMatch(pattern);
  });
});

describe.concurrent('compile', () => {
  test('writes modules that import the runtime and each other', async ({ project }) => {
    project.write(TWO_FILES);
    project.linkPackage();
    const result = await project.conscribe('compile', 'library.lisp', 'main.lisp', '-o', 'out');
    expect(result).toEqual(succeeded(''));
    expect(project.list('out')).toEqual([
      'library.mjs',
      'library.mjs.map',
      'main.mjs',
      'main.mjs.map',
    ]);
    expect(await project.node('out/main.mjs')).toEqual(succeeded(TWO_FILES_OUTPUT));
  });

  test('a module that evaluates sees its own macros', async ({ project }) => {
    project.write({ 'a.lisp': `(defmacro two () 2) (prin1 (eval '(+ (two) 1)))` });
    project.linkPackage();
    await project.conscribe('compile', 'a.lisp', '-o', '.');
    expect(await project.node('a.mjs')).toEqual(succeeded('3'));
  });

  test('a module from another version says to recompile', async ({ project }) => {
    project.write({ 'a.lisp': '(write-line "ran")' });
    project.linkPackage();
    await project.conscribe('compile', 'a.lisp', '-o', '.');
    const code = project.read('a.mjs');
    project.write({ 'a.mjs': code.replace(/requireRuntime\("[^"]+"/, 'requireRuntime("0.0.1"') });
    const { stdout, stderr } = await project.node('a.mjs');
    expect(stdout).toBe('');
    expect(stderr).toMatch(/a\.lisp was compiled by Conscribe 0\.0\.1.*Recompile/);
  });

  test('refuses two files with one name', async ({ project }) => {
    project.write({ 'a/x.lisp': '', 'b/x.lisp': '' });
    const { stderr } = await project.conscribe('compile', 'a/x.lisp', 'b/x.lisp', '-o', 'out');
    expect(stderr).toBe('a/x.lisp and b/x.lisp would both compile to out/x.mjs.\n');
  });
});

describe.concurrent('build', () => {
  test('is reproducible, holds no absolute path and runs nothing', async ({ project }) => {
    project.write(TWO_FILES);
    const files = Object.keys(TWO_FILES);
    const outputs = [];
    for (const inputs of [files, files.map((name) => project.path(name))]) {
      expect(await project.conscribe('build', ...inputs, '-o', 'out.mjs')).toEqual(succeeded(''));
      outputs.push(
        ['out.mjs', 'out.mjs.map'].map((name) => readFileSync(project.path(name))).join(),
      );
    }
    expect(outputs[1]).toBe(outputs[0]);
    expect(outputs[1]).not.toContain(project.directory);
    expect(await project.node('out.mjs')).toEqual(succeeded(TWO_FILES_OUTPUT));
  });

  test('never overwrites an input', async ({ project }) => {
    project.write({ 'a.lisp': '1' });
    symlinkSync('a.lisp', project.path('link.mjs'));
    const result = await project.conscribe('build', 'a.lisp', '-o', 'link.mjs');
    expect(result).toMatchObject({ stderr: 'The output link.mjs is also an input.\n', status: 1 });
  });

  test('--executable makes a command with a deep stack', async ({ project }) => {
    project.write({
      'deep.lisp': `${DEEP} (prin1 (ext:command-line-arguments)) (ext:exit :code 2)`,
    });
    await project.conscribe('build', 'deep.lisp', '-o', 'deep.mjs', '--executable', '--minify');
    const result = await project.exec(project.path('deep.mjs'), ['--x']);
    expect(result).toEqual({ stdout: '50000\n("--x")', stderr: '', status: 2 });
  });

  test('--watch builds again after a change, and outlives an error', async ({ project }) => {
    project.write({ 'a.lisp': '(write-line "first"' });
    const args = [CLI, 'build', 'a.lisp', '-o', 'out.mjs', '--watch'];
    const watcher = spawn(process.execPath, args, { cwd: project.directory });
    try {
      expect(String(await once(watcher.stderr, 'data'))).toMatch(/^a\.lisp:1:1: /);
      project.write({ 'a.lisp': '(write-line "second")' });
      await vi.waitFor(() => expect(project.list()).toContain('out.mjs'), 60_000);
    } finally {
      watcher.kill();
    }
    expect(await project.node('out.mjs')).toEqual(succeeded('second\n'));
  });

  test("--watch follows a system's definition", async ({ project }) => {
    const listing = (file) => ({ 'app.asd': `(defsystem "app" :components ((:file "${file}")))` });
    project.write({ ...listing('a'), 'a.lisp': '(princ "first")', 'b.lisp': '(princ "second")' });
    const args = [CLI, 'build', '--system', 'app', '-o', 'out.mjs', '--watch'];
    project.children.push(spawn(process.execPath, args, { cwd: project.directory }));
    await vi.waitFor(() => expect(project.list()).toContain('out.mjs'), 60_000);
    await vi.waitFor(
      () => {
        // The first change may come before the watching has begun.
        project.write(listing('b'));
        expect(project.read('out.mjs').includes('"second"')).toBe(true);
      },
      { timeout: 60_000, interval: 500 },
    );
  });
});
