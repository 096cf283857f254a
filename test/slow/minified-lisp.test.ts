import { join } from 'node:path';
import { CHECK, expectNoFailures } from '../support/checks.ts';
import { lispFilesIn, ROOT, test } from '../support/commands.ts';

/** These use files, other programs or `js:inline`, which a browser's evaluator lacks. */
const NEEDS_NODE = /^(files|javascript|system-construction|systems)\b|^compiler.diagnostics/;

test('the files of test/lisp pass in a minified build, which renames properties', async ({
  project,
}) => {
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
