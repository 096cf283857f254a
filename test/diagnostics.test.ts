import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { check } from '../dist/index.mjs';
import { CATALOGUE } from '../frontend/diagnostics/catalogue.ts';
import { lispFilesIn, ROOT, succeeded, test } from './support/commands.ts';

const SAMPLES = join(ROOT, 'test/diagnostics');
const PASSING_SAMPLES = ['notes.lisp', 'quiet.lisp'];

function codesIn(text) {
  return [...text.matchAll(/ \[([a-z-]+)\]$/gm)].map(([, code]) => code);
}

test.concurrent.for(lispFilesIn('test/diagnostics'))(
  'check prints what is expected for %s',
  async (name, { project, expect }) => {
    copyFileSync(join(SAMPLES, name), project.path(name));
    const { stdout, stderr, status } = await project.conscribe('check', name);
    await expect(stdout).toMatchFileSnapshot(join(SAMPLES, name.replace(/lisp$/, 'out')));
    expect({ stderr, status }).toEqual({
      stderr: '',
      status: PASSING_SAMPLES.includes(name) ? 0 : 1,
    });
  },
);

test('the manual lists every code', () => {
  const manual = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');
  expect(Object.keys(CATALOGUE).filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});

describe.concurrent('the commands', () => {
  const MIXED = `(defun wrong () (car 1))
(defun sloppy (unused) 1)
(defun slow (x) (declare (optimize speed)) (1+ x))
(princ "ran")`;

  test('run prints only warnings, and goes on', async ({ project }) => {
    project.write({ 'app.lisp': MIXED });
    const { stdout, stderr, status } = await project.conscribe('run', 'app.lisp');
    expect([stdout, codesIn(stderr), status]).toEqual(['ran', ['type-conflict'], 0]);
  });

  test('run prints the style warnings of macros', async ({ project }) => {
    project.write({ 'app.lisp': "(defmacro m () (warn 'style-warning) 1) (princ (m))" });
    expect(codesIn((await project.conscribe('run', 'app.lisp')).stderr)).toEqual(['macro-warning']);
  });

  test.for(['build', 'compile'])('%s adds style warnings', async (command, { project }) => {
    project.write({ 'app.lisp': MIXED });
    const { stderr, status } = await project.conscribe(command, 'app.lisp', '-o', 'out');
    expect([codesIn(stderr), status]).toEqual([['type-conflict', 'unused-variable'], 0]);
  });

  test('errors are all printed, and nothing runs', async ({ project }) => {
    project.write({ 'app.lisp': '(princ "ran") (if) (car 1) (go away)' });
    const { stdout, stderr, status } = await project.conscribe('run', 'app.lisp');
    expect(codesIn(stderr)).toEqual(['malformed-form', 'type-conflict', 'malformed-form']);
    expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
  });

  test('a later file may define a name, and check runs nothing', async ({ project }) => {
    project.write({ 'a.lisp': '(defun a () (b))', 'b.lisp': '(defun b () (a)) (princ "ran")' });
    expect(await project.conscribe('check', 'a.lisp', 'b.lisp')).toEqual(succeeded(''));
  });

  test('a file with errors leaves the names of later files in doubt', async ({ project }) => {
    project.write({ 'a.lisp': '(defun a () (b) (if))', 'b.lisp': '(defun b () 1)' });
    const { stdout } = await project.conscribe('check', 'a.lisp', 'b.lisp');
    expect(codesIn(stdout)).toEqual(['malformed-form']);
  });

  test('a comment, a string or a longer name leaves no name in doubt', async ({ project }) => {
    project.write({
      'a.lisp': `(defun a () (gone) (there) (unread))
        (eval-when (:compile-toplevel) #| gone |# (error "gone") (defun there ()))
        (progn nowhere:thing (defun unread ()))`,
      'b.lisp': '; gone\n(defun gone-away () "gone")',
    });
    const { stdout } = await project.conscribe('check', 'a.lisp', 'b.lisp');
    expect(stdout.match(/\w+(?= is undefined)/g)).toEqual(['GONE']);
  });

  test('a system is checked when it stands alone, and not as a library', async ({ project }) => {
    project.write({
      'own.asd': '(defsystem "own" :serial t :components ((:file "one") (:file "two")))',
      'one.lisp': '(defun one (unused) (two))',
      'two.lisp': '(defun two () (three))',
      'app.lisp': '(defun app () (two))',
    });
    const alone = await project.conscribe('check', '--system', 'own');
    expect(codesIn(alone.stdout)).toEqual(['unused-variable', 'undefined-function']);
    const { stdout, stderr } = await project.conscribe('check', 'app.lisp', '--system', 'own');
    expect(codesIn(stdout + stderr)).toEqual([]);
  });

  test('JSON is all that is printed, and the API gives the same', async ({ project }) => {
    project.write({
      'app.lisp': '(defmacro m () (print 1) 1)\n(defun f (item)\n  (list (m) item itme))',
    });
    const file = project.path('app.lisp');
    const { stdout, status } = await project.conscribe('check', file, '--format', 'json');
    const expected = {
      ...{ severity: 'warning', code: 'undefined-variable' },
      ...{ file, line: 3, column: 18, endLine: 3, endColumn: 22 },
      message: 'The variable ITME is undefined.',
      definition: 'DEFUN F',
      macros: [],
      hint: 'Did you mean ITEM?',
      rendered: expect.stringContaining('^^^^'),
    };
    expect([JSON.parse(stdout), status]).toEqual([[expected], 1]);
    expect(await check({ files: [file] })).toEqual({ diagnostics: [expected], exitCode: 1 });
  });

  test.for([
    ['--system bad', 'input-error', { file: 'bad.asd', line: 2, column: 1, endColumn: 2 }],
    ['--system nowhere', 'input-error', { message: expect.stringContaining('"nowhere"') }],
    ['--system library app.lisp', 'malformed-form', { file: 'library.lisp', line: 1 }],
    ['latin.lisp', 'input-error', { file: 'latin.lisp', line: 1, column: 9 }],
    ['missing.lisp', 'input-error', { message: expect.stringContaining('missing.lisp') }],
  ])('what stops check %s is JSON too', async ([words, code, fields], { project }) => {
    project.write({
      'bad.asd': '\n(defsystem "bad" :components ((:fiel "app")))',
      'library.asd': '(defsystem "library" :components ((:file "library")))',
      'library.lisp': '(if)',
      'app.lisp': '',
      'latin.lisp': Buffer.from('(print "é")', 'latin1'),
    });
    const result = await project.conscribe('check', '--format', 'json', ...words.split(' '));
    expect(JSON.parse(result.stdout)).toMatchObject([{ severity: 'error', code, ...fields }]);
    expect(result).toMatchObject({ stderr: '', status: 1 });
  });

  test('a stray name at top level has its position', async ({ project }) => {
    project.write({ 'app.lisp': '(print 1)\n  one\n(print 2)two' });
    const { stdout } = await project.conscribe('check', 'app.lisp', '--format', 'json');
    expect(JSON.parse(stdout)).toMatchObject([
      { code: 'undefined-variable', line: 2, column: 3, endColumn: 6 },
      { code: 'undefined-variable', line: 3, column: 10, endColumn: 13 },
    ]);
  });

  test('control characters in a source stay off the terminal', async ({ project }) => {
    project.write({ 'app.lisp': '(+ 1 "\x1b[2J")' });
    const { stdout } = await project.conscribe('check', 'app.lisp');
    expect(codesIn(stdout)).toEqual(['type-conflict']);
    expect(stdout).not.toContain('\x1b');
  });

  test('the whole compiler gives type conflicts and notes to compile', async ({ project }) => {
    const form = `(let ((notes 0))
      (handler-bind ((ext:compiler-note (lambda (note) (incf notes) (muffle-warning note))))
        (compile nil (list 'lambda '(x) '(declare (optimize speed)) (list '1+ 'x))))
      (list notes (rest (multiple-value-list (compile nil (list 'lambda () (list 'car 1)))))))`;
    expect((await project.conscribe('eval', form)).stdout).toBe('(1 (T T))\n');
  });
});

describe.concurrent('large forms', () => {
  const nested = (depth) => `(defun id (x) x)
(defmacro deep () (let ((form 7)) (dotimes (i ${depth} form) (setf form (list 'id form)))))
(princ (deep))`;

  test('a cond of 10,000 clauses works', async ({ project }) => {
    const clauses = Array.from({ length: 10_000 }, (_, index) => `((eql x ${index}) ${index * 2})`);
    project.write({ 'app.lisp': `(defun f (x) (cond ${clauses.join('\n')})) (princ (f 9999))` });
    expect(await project.conscribe('run', 'app.lisp')).toEqual(succeeded('19998'));
  });

  test('nesting works up to the limit, and is refused past it', async ({ project }) => {
    project.write({ 'within.lisp': nested(9900), 'past.lisp': nested(10_100) });
    expect(await project.conscribe('run', 'within.lisp')).toEqual(succeeded('7'));
    const { stderr } = await project.conscribe('run', 'past.lisp');
    expect(stderr).toMatch(/^past\.lisp:3:8: error: .*\[nesting-limit\]/);
  });

  test('an expansion that explodes is refused', async ({ project }) => {
    project.write({
      'app.lisp':
        '(defmacro m (n) (if (zerop n) 0 `(progn (m ,(1- n)) (m ,(1- n)))))\n(list (m 40))',
    });
    const { stderr } = await project.conscribe('run', 'app.lisp');
    expect(stderr).toMatch(/^app\.lisp:2:7: error: .*\[size-limit\]/);
  });
});
