import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';

function run(project, ...variables) {
  const cache = `CONSCRIBE_CACHE=${project.path('cache')}`;
  return project.exec('env', [cache, ...variables, process.execPath, CLI, 'run', 'main.lisp']);
}

const entryOf = (project) => project.path(`cache/programs/${project.list('cache/programs')[0]}`);

describe.concurrent('the cache of run', () => {
  test('is used again, until the source changes or it is damaged', async ({ project }) => {
    const source = (word) => `(defmacro word () "${word}") (princ (word)) (princ (ext:getenv "N"))`;
    project.write({ 'main.lisp': source('one') });
    expect(await run(project, 'N=1')).toEqual(succeeded('one1'));
    const { ino } = statSync(entryOf(project));
    expect(await run(project, 'N=2')).toEqual(succeeded('one2'));
    expect(statSync(entryOf(project)).ino).toBe(ino);

    project.write({ 'main.lisp': source('two') });
    expect(await run(project, 'N=3')).toEqual(succeeded('two3'));
    const entry = readFileSync(entryOf(project));
    entry.write('bad', entry.lastIndexOf('"two') + 1);
    writeFileSync(entryOf(project), entry);
    expect(await run(project, 'N=4')).toEqual(succeeded('two4'));
  });

  test('keeps the position of an error, and the output of JavaScript', async ({ project }) => {
    project.write({
      'other.lisp': '(js:call (js:global "console") "log" "logged")',
      'main.lisp': '(load "other.lisp")\n(error "No.")',
    });
    const first = await run(project);
    expect(first).toMatchObject({
      stdout: 'logged\n',
      stderr: expect.stringMatching(/^main.lisp:2:1/),
    });
    expect(await run(project)).toEqual(first);
  });

  test.for([
    '(ext:getenv "N")',
    '(ext:command-line-arguments)',
    '(get-universal-time)',
    '(random 100 (make-random-state t))',
    '(probe-file "other")',
    '(file-write-date "main.lisp")',
    '(princ 1)',
    '(warn "Careful.")',
    "'js:global",
  ])('leaves out a program whose macro calls %s', async (form, { project }) => {
    project.write({ 'main.lisp': `(defmacro ask () (list 'quote ${form})) (print (ask))` });
    expect((await run(project)).status).toBe(0);
    expect(existsSync(project.path('cache/programs'))).toBe(false);
  });
});
