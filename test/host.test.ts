import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  existsSync,
  linkSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';

const superseding = (body) =>
  `(with-open-file (out "data.txt" :direction :output :if-exists :supersede)
     (write-string "new" out) (finish-output out) ${body})`;

function start(project, args = [CLI, 'run', 'main.lisp']) {
  const child = spawn(process.execPath, args, { cwd: project.directory });
  project.children.push(child);
  return child;
}

async function startBuilt(project, ...flags) {
  await project.conscribe('build', 'main.lisp', '-o', 'out.mjs', ...flags);
  return start(project, ['out.mjs']);
}

/** Sends a signal once the program has written to standard error. */
async function interrupt(child, signal) {
  const stdout = text(child.stdout);
  await once(child.stderr, 'data');
  child.kill(signal);
  const [, endedBy] = await once(child, 'close');
  return { stdout: await stdout, endedBy };
}

const BUSY = '(write-line "busy" *error-output*) (loop)';

describe('leaving a program', () => {
  test('ext:exit runs cleanups, then hooks, and flushes', async ({ project }) => {
    project.write({
      'main.lisp': `(push (lambda () (princ " hook")) ext:*exit-hooks*)
        (unwind-protect (ext:exit :code 3) (princ "cleanup"))
        (princ "unreached")`,
    });
    const expected = { stdout: 'cleanup hook', stderr: '', status: 3 };
    expect(await project.conscribe('run', 'main.lisp')).toEqual(expected);
    expect(await project.buildAndRun('main.lisp')).toEqual(expected);
  });

  test('the end of the program runs hooks and flushes open files', async ({ project }) => {
    project.write({
      'main.lisp': `(push (lambda () (princ "hook")) ext:*exit-hooks*)
        (write-string "kept" (open "log.txt" :direction :output))`,
    });
    expect(await project.buildAndRun('main.lisp')).toEqual(succeeded('hook'));
    expect(project.read('log.txt')).toBe('kept');
  });

  test.for(['SIGINT', 'SIGTERM'])(
    '%s stops a busy loop, and loses no output',
    async (signal, { project }) => {
      project.write({
        'main.lisp': `(push (lambda () (sleep 0.1) (princ " hook")) ext:*exit-hooks*)
          (ext:run-program "true" () :output :stream) ; It leaves an idle thread behind.
          (princ "so far") ${BUSY}`,
      });
      const expected = { stdout: 'so far hook', endedBy: signal };
      expect(await interrupt(start(project), signal)).toEqual(expected);
      expect(await interrupt(await startBuilt(project, '--executable'), signal)).toEqual(expected);
    },
  );

  test.for([
    ['whole lines', '(write-line "so far")', 'so far\n'],
    ['what it printed before it slept', '(princ "so far") (sleep 0.001)', 'so far'],
  ])('SIGINT stops a plain build, which keeps %s', async ([, forms, stdout], { project }) => {
    project.write({ 'main.lisp': `${forms} ${BUSY}` });
    expect(await interrupt(await startBuilt(project), 'SIGINT')).toEqual({
      stdout,
      endedBy: 'SIGINT',
    });
  });

  test('an interrupt ends a wait for input', async ({ project }) => {
    project.write({ 'main.lisp': '(format *error-output* "Name? ") (read-line)' });
    expect(await interrupt(start(project), 'SIGINT')).toEqual({ stdout: '', endedBy: 'SIGINT' });
  });

  test('a closed pipe ends it quietly', async ({ project }) => {
    project.write({ 'main.lisp': '(loop (write-line "again"))' });
    const child = start(project);
    let stderr = '';
    child.stderr.on('data', (chunk) => {
      stderr += chunk;
    });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'close')).toEqual([141, null]);
    expect(stderr).toBe('');
  });
});

test.skipIf(!existsSync('/dev/full')).for(['run main.lisp', 'eval 1'])(
  '%s fails when its output has no room',
  async (words, { project }) => {
    project.write({ 'main.lisp': '(princ 1)' });
    const script = `"$0" "$1" ${words} > /dev/full`;
    const { stderr, status } = await project.exec('sh', ['-c', script, process.execPath, CLI]);
    expect(stderr).toMatch(/^Cannot write the output: .*no space.*\n$/);
    expect(status).toBe(1);
  },
);

describe(':supersede', () => {
  test('leaves the old file after an unhandled error', async ({ project }) => {
    project.write({
      'data.txt': 'old',
      'main.lisp': superseding('(princ "so far") (error "No.")'),
    });
    expect(await project.conscribe('run', 'main.lisp')).toMatchObject({
      stdout: 'so far',
      status: 1,
    });
    expect(project.read('data.txt')).toBe('old');
    expect(project.list()).toEqual(['data.txt', 'main.lisp']);
  });

  test.for(['SIGINT', 'SIGKILL'])(
    'leaves only the old file after %s',
    async (signal, { project }) => {
      project.write({ 'data.txt': 'old', 'main.lisp': superseding(BUSY) });
      await interrupt(start(project), signal);
      await interrupt(await startBuilt(project), signal);
      expect(project.read('data.txt')).toBe('old');
      expect(project.list()).toEqual(['data.txt', 'main.lisp', 'out.mjs', 'out.mjs.map']);
    },
  );

  test('writes a file of several megabytes in full', async ({ project }) => {
    const body = '(dotimes (index 300000) (write-string "0123456789" out))';
    project.write({ 'data.txt': 'old', 'main.lisp': superseding(body) });
    expect(await project.conscribe('run', 'main.lisp')).toEqual(succeeded(''));
    expect(project.read('data.txt') === `new${'0123456789'.repeat(300000)}`).toBe(true);
  });

  test('keeps a link and the permissions of the file', async ({ project }) => {
    project.write({ 'real.txt': 'old', 'main.lisp': superseding('') });
    chmodSync(project.path('real.txt'), 0o600);
    symlinkSync('real.txt', project.path('data.txt'));
    expect(await project.conscribe('run', 'main.lisp')).toEqual(succeeded(''));
    expect(readlinkSync(project.path('data.txt'))).toBe('real.txt');
    expect(project.read('real.txt')).toBe('new');
    expect(statSync(project.path('real.txt')).mode & 0o777).toBe(0o600);
  });

  const WRITES_EACH = `(dolist (name (ext:command-line-arguments))
    (with-open-file (out name :direction :output :if-exists :supersede) (write-string "new" out)))`;

  test('writes through hard links and links that lead nowhere', async ({ project }) => {
    project.write({
      short: 'o',
      long: 'old and long',
      'deep/er/file': '',
      'main.lisp': WRITES_EACH,
    });
    for (const name of ['short', 'long']) linkSync(project.path(name), project.path(`${name}-too`));
    symlinkSync('deep/er', project.path('folder'));
    symlinkSync('folder/../made', project.path('second'));
    symlinkSync('second', project.path('first'));
    const result = await project.conscribe('run', 'main.lisp', '--', 'short', 'long', 'first');
    expect(result).toEqual(succeeded(''));
    for (const name of ['short-too', 'long-too', 'deep/made'])
      expect(project.read(name)).toBe('new');
    expect(readlinkSync(project.path('first'))).toBe('second');
  });

  test.skipIf(process.getuid?.() !== 0)(
    'keeps owners, and needs no right to the folder',
    async ({ project }) => {
      const NOBODY = 65534;
      project.write({
        theirs: 'old',
        'closed/file': 'old',
        'open/file': 'old',
        'main.lisp': WRITES_EACH,
        'as-nobody.cjs': `process.setgid(${NOBODY}); process.setuid(${NOBODY}); import('./out.mjs');`,
      });
      await project.conscribe('build', 'main.lisp', '-o', 'out.mjs');
      chownSync(project.path('theirs'), NOBODY, NOBODY);
      const modes = {
        '.': 0o755,
        theirs: 0o4750,
        closed: 0o555,
        open: 0o777,
        'closed/file': 0o666,
        'open/file': 0o666,
      };
      for (const [name, mode] of Object.entries(modes)) chmodSync(project.path(name), mode);

      expect(await project.node('out.mjs', 'theirs')).toEqual(succeeded(''));
      expect(await project.node('as-nobody.cjs', 'closed/file', 'open/file')).toEqual(
        succeeded(''),
      );
      for (const [name, id] of [
        ['theirs', NOBODY],
        ['closed/file', 0],
        ['open/file', 0],
      ]) {
        const { uid, gid, mode } = statSync(project.path(name));
        expect([project.read(name), uid, gid, mode & 0o7777]).toEqual(['new', id, id, modes[name]]);
      }
      expect(project.list('open')).toEqual(['file']);
      const { stderr } = await project.node('as-nobody.cjs', 'closed/other');
      expect(stderr).toMatch(/Cannot open #P".*closed\/other": permission denied/);
    },
  );
});

test('a prompt shows before standard input is waited for', async ({ project }) => {
  project.write({ 'main.lisp': '(princ "Name? ") (princ (length (read-line)))' });
  const child = start(project);
  child.stdout.setEncoding('utf8');
  expect(await once(child.stdout, 'data')).toEqual(['Name? ']);
  child.stdin.end('Zoë\n');
  expect(await once(child.stdout, 'data')).toEqual(['3']);
});

test('listen and read-char-no-hang do not wait on an idle pipe', async ({ project }) => {
  project.write({
    'main.lisp': `(format t "~s~%" (list (listen) (read-char-no-hang)))
      (loop until (listen) do (sleep 0.01))
      (prin1 (list (read-char-no-hang) (read-line) (loop thereis (read-char-no-hang nil nil :end))))`,
  });
  const child = start(project);
  child.stdout.setEncoding('utf8');
  expect(await once(child.stdout, 'data')).toEqual(['(NIL NIL)\n']);
  child.stdin.end('abc\n');
  expect(await text(child.stdout)).toBe('(#\\a "bc" :END)');
});

test('a browser build signals file-error', async ({ project }) => {
  project.write({
    'main.lisp': '(princ (handler-case (open "main.lisp") (file-error () :refused)))',
  });
  expect(await project.buildAndRun('main.lisp', '--target', 'browser')).toEqual(
    succeeded('REFUSED'),
  );
});

test('the null device is no terminal, and a child shares the real output', async ({ project }) => {
  project.write({
    'main.lisp': `(prin1 (list (interactive-stream-p *standard-input*) (read-char-no-hang nil nil :end)))
      (dolist (output (list t *standard-output*))
        (ext:run-program "sh" '("-c" "printf 1; printf 2 >&2; test -f /dev/stdout && printf 3")
                         :output output))`,
  });
  const script = '"$0" "$1" run main.lisp < /dev/null > out.txt';
  expect(await project.exec('sh', ['-c', script, process.execPath, CLI])).toEqual(succeeded(''));
  expect(project.read('out.txt')).toBe('(NIL :END)123123');
});

test.for([
  [
    "(with-standard-io-syntax (prin1 (make-condition 'error)))",
    /Unhandled PRINT-NOT-READABLE: #<ERROR .*> cannot be printed readably/,
  ],
  [
    "(define-condition again (error) () (:report (lambda (c s) (princ 1 s) (error c)))) (error 'again)",
    /Unhandled AGAIN/,
  ],
])('an error is reported although printing fails: %s', async ([source, report], { project }) => {
  project.write({ 'main.lisp': source });
  const { stderr, status } = await project.conscribe('run', 'main.lisp');
  expect(stderr).toMatch(report);
  expect(status).toBe(1);
});
