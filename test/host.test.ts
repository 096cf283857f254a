import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';

const superseding = (body) =>
  `(with-open-file (out "data.txt" :direction :output :if-exists :supersede)
     (write-string "new" out) (finish-output out) ${body})`;

const contents = (project, name) => readFileSync(project.path(name), 'utf8');

function start(project) {
  return spawn(process.execPath, [CLI, 'run', 'main.lisp'], { cwd: project.directory });
}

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
    expect(contents(project, 'log.txt')).toBe('kept');
  });

  test('a closed pipe ends it quietly', async ({ project }) => {
    project.write({ 'main.lisp': '(loop (write-line "again"))' });
    const child = start(project);
    let stderr = '';
    child.stderr.on('data', (text) => {
      stderr += text;
    });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'close')).toEqual([141, null]);
    expect(stderr).toBe('');
  });
});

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
    expect(contents(project, 'data.txt')).toBe('old');
    expect(project.list()).toEqual(['data.txt', 'main.lisp']);
  });

  test('leaves the old file after an interrupt', async ({ project }) => {
    project.write({ 'data.txt': 'old', 'main.lisp': superseding('(write-line "busy") (loop)') });
    const child = start(project);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    await once(child, 'close');
    expect(contents(project, 'data.txt')).toBe('old');
  });

  test('keeps a link and the permissions of the file', async ({ project }) => {
    project.write({ 'real.txt': 'old', 'main.lisp': superseding('') });
    chmodSync(project.path('real.txt'), 0o600);
    symlinkSync('real.txt', project.path('data.txt'));
    expect(await project.conscribe('run', 'main.lisp')).toEqual(succeeded(''));
    expect(readlinkSync(project.path('data.txt'))).toBe('real.txt');
    expect(contents(project, 'real.txt')).toBe('new');
    expect(statSync(project.path('real.txt')).mode & 0o777).toBe(0o600);
  });
});

test('a prompt shows before standard input is waited for', async ({ project }) => {
  project.write({ 'main.lisp': '(princ "Name? ") (princ (length (read-line)))' });
  const child = start(project);
  child.stdout.setEncoding('utf8');
  expect(await once(child.stdout, 'data')).toEqual(['Name? ']);
  child.stdin.end('Zoë\n');
  expect(await once(child.stdout, 'data')).toEqual(['3']);
});

test('a browser build signals file-error', async ({ project }) => {
  project.write({
    'main.lisp': '(princ (handler-case (open "main.lisp") (file-error () :refused)))',
  });
  expect(await project.buildAndRun('main.lisp', '--target', 'browser')).toEqual(
    succeeded('REFUSED'),
  );
});
