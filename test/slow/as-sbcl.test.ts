import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { CLI, succeeded, test } from '../support/commands.ts';
import { TerminalSession } from '../support/terminal.ts';

function fixtures(...paths) {
  const text = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
  return Object.fromEntries(paths.map((path) => [path, text(path)]));
}

const PICKY = {
  'picky.asd': `(defsystem "picky" :defsystem-depends-on ("early") :depends-on ("plain")
                  :components ((:file "picky")))`,
  'picky.lisp': `(defpackage #:picky (:use #:cl) (:import-from #+sbcl #:sb-ext #:posix-getenv))
    (eval-when (:compile-toplevel :load-toplevel) (pushnew :picky *features*))
    (defun picky::reader () #+sbcl :sbcl #-sbcl :other)`,
  'early.asd': '(defsystem "early" :components ((:file "early")))',
  'early.lisp': '(defun quit ()) (defun early () #+sbcl :sbcl #-sbcl :other)',
  'plain.asd': '(defsystem "plain" :components ((:file "plain")))',
  'plain.lisp': '(defun plain () #+sbcl :sbcl #-sbcl :other)',
  'main.lisp': `(princ (list (picky::reader) (early) (plain) #+sbcl :sbcl #-sbcl :other
                             (find :sbcl *features*) (find :picky *features*)
                             (package-name (symbol-package 'posix-getenv))))`,
};

const PICKY_OUTPUT = succeeded('(SBCL OTHER OTHER OTHER NIL PICKY COMMON-LISP-USER)');

test('only the system that is named is read as if by SBCL', async ({ project }) => {
  project.write(PICKY);
  const args = ['--as-sbcl', 'picky', '--system', 'picky', 'main.lisp'];
  expect(await project.conscribe('run', ...args)).toEqual(PICKY_OUTPUT);
  expect(await project.conscribe('build', '--minify', '-o', 'out.mjs', ...args)).toEqual(
    succeeded(''),
  );
  expect(await project.node('out.mjs')).toEqual(PICKY_OUTPUT);
  expect(readFileSync(project.path('out.mjs'), 'utf8').match(/ASDF|new Function/)?.[0]).toBe(
    undefined,
  );
  // What was cached for one way of reading does not serve the other.
  const plain = ['--as-sbcl', 'plain', '--system', 'plain', '(plain)'];
  expect(await project.conscribe('eval', ...plain)).toEqual(succeeded(':SBCL\n'));
});

test('asSbcl is an option of the plugin', async ({ project }) => {
  project.write({
    ...PICKY,
    'bundle.mjs': `import { build } from ${JSON.stringify(import.meta.resolve('esbuild'))};
      import conscribe from 'conscribe/plugin';
      await build({ entryPoints: ['main.lisp'], bundle: true, format: 'esm', platform: 'node',
                    outfile: 'out.mjs',
                    plugins: [conscribe.esbuild({ systems: ['picky'], asSbcl: ['picky'] })] });`,
  });
  project.linkPackage();
  expect(await project.node('bundle.mjs')).toEqual(succeeded(''));
  expect(await project.node('out.mjs')).toEqual(PICKY_OUTPUT);
});

test('a failure names the flag only if the system has code for SBCL', async ({ project }) => {
  project.write({
    ...PICKY,
    ...fixtures('as-sbcl/sbcl-only.asd'),
    'broken.asd': '(defsystem "broken" :depends-on ("plain") :components ((:file "broken")))',
    'broken.lisp': '(error "Unrelated.")',
  });
  const failure = async (system) => {
    const { status, stderr } = await project.conscribe('eval', '--system', system, '1');
    expect(status).toBe(1);
    return stderr;
  };
  expect(await failure('picky')).toMatch(/picky\.lisp:1:1: .*try --as-sbcl picky\n$/s);
  expect(await failure('sbcl-only')).toMatch(/knows only SBCL.*try --as-sbcl sbcl-only\n$/s);
  expect(await failure('broken')).not.toContain('--as-sbcl');
});

test("SBCL's packages give its answers, also from a minified build", async ({ project }) => {
  project.write({
    ...fixtures('as-sbcl/sbcl-only.asd', 'as-sbcl/packages.lisp', 'support/check.lisp'),
    'main.lisp': '(princ :done)',
  });
  const args = ['--as-sbcl', 'sbcl-only', '--system', 'sbcl-only'];
  expect(await project.conscribe('eval', ...args, ':done')).toEqual(succeeded(':DONE\n'));
  await project.conscribe('build', '--minify', '-o', 'out.mjs', ...args, 'main.lisp');
  expect(await project.node('out.mjs')).toEqual(succeeded('DONE'));
});

test('Ctrl-C signals a condition in a wait, and in busy code', async ({ project }) => {
  project.write({
    'main.lisp': `
      (defvar *place* :outside)
      (defun ready () (write-line "ready") (finish-output))
      (defmacro until-interrupt (form)
        \`(handler-case (let ((*place* :inside)) (unwind-protect (progn (ready) ,form) (princ "cleaned ")))
           (ext:interactive-interrupt () (format t "~a~%" *place*))))
      (until-interrupt (sleep 600))
      (until-interrupt (read-line))
      (until-interrupt (loop))`,
  });
  await project.conscribe('build', '--minify', '-o', 'out.mjs', 'main.lisp');
  for (const args of [[CLI, 'run', 'main.lisp'], ['out.mjs']]) {
    const child = spawn(process.execPath, args, { cwd: project.path('.') });
    let output = '';
    child.stdout.on('data', (data) => {
      output += data;
      if (output.endsWith('ready\n')) setTimeout(() => child.kill('SIGINT'), 1000);
    });
    const [status] = await once(child, 'close');
    expect({ status, output }).toEqual({
      status: 0,
      output: 'ready\ncleaned OUTSIDE\nready\ncleaned OUTSIDE\nready\nOUTSIDE\n',
    });
  }
});

test('Ctrl-C ends a wait for the terminal', async ({ project }) => {
  project.write({
    'main.lisp': `(handler-case (loop (write-line (string-upcase (read-line))))
                    (ext:interactive-interrupt () (write-line "stopped")))`,
  });
  const terminal = new TerminalSession(project, 'run', 'main.lisp');
  await terminal.type('line\n', 'LINE');
  await new Promise((resolve) => setTimeout(resolve, 1000));
  await terminal.type('\x03', 'stopped');
  expect(await terminal.status).toBe(0);
});

test('a program that uses ASDF can have such a system with a package in its .asd', async ({
  project,
}) => {
  project.write({
    'named.asd': `(defpackage :named-system (:use :cl :asdf)) (in-package :named-system)
      (defsystem "named" :version "1.2" :components ((:file "named")))`,
    'named.lisp': '(defun cl-user::named () #+sbcl :as-sbcl)',
    'main.lisp': '(princ (list (named) (asdf:component-version (asdf:find-system "named"))))',
  });
  const args = ['--as-sbcl', 'named', '--system', 'named', 'main.lisp'];
  expect(await project.conscribe('run', ...args)).toEqual(succeeded('(AS-SBCL 1.2)'));
});
