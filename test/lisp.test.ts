import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { lispFilesIn, ROOT, test } from './support/commands.ts';

const CHECK = join(ROOT, 'test/support/check.lisp');

function expectNoFailures({ stdout, stderr, status }) {
  const failures = stdout.match(/^FAIL .*(\n .*)*/gm) ?? [];
  const problems = status === 0 ? failures : [...failures, `Exit status ${status}: ${stderr}`];
  expect(problems.length, `\n${problems.join('\n')}\n`).toBe(0);
}

describe.concurrent.each(lispFilesIn('test/lisp'))('%s', (name) => {
  const file = join(ROOT, 'test/lisp', name);

  test('loaded', async ({ project }) => {
    const form = `(progn (load ${JSON.stringify(CHECK)}) (load ${JSON.stringify(file)}))`;
    expectNoFailures(await project.conscribe('eval', form));
  });

  test('compiled', async ({ project }) => {
    expectNoFailures(await project.conscribe('run', CHECK, file));
  });
});

/** These use files, other programs or `js:inline`, which a browser's evaluator lacks. */
const NEEDS_NODE = /^(files|javascript|system-construction|systems)\b|^compiler.diagnostics/;

test('the rest pass in a minified build, which renames properties', async ({ project }) => {
  project.write({
    'loader.lisp': `(js:do-iterable (text (js:global "sources"))
                      (with-input-from-string (in text) (load in)))`,
    'main.mjs': `import { readFileSync } from 'node:fs';
      globalThis.sources = process.argv.slice(2).map((file) => readFileSync(file, 'utf8'));
      await import('./out.mjs');`,
  });
  await project.conscribe('build', 'loader.lisp', '-o', 'out.mjs', '--minify', '--target=browser');
  for (const name of lispFilesIn('test/lisp').filter((each) => !NEEDS_NODE.test(each))) {
    expectNoFailures(await project.node('main.mjs', CHECK, join(ROOT, 'test/lisp', name)));
  }
});
