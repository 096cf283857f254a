// Libraries' own test suites, as Debian installs them.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { test } from '../support/commands.ts';

const LONG = { timeout: 900_000 };

function fiveamPassing(count) {
  return new RegExp(`Did ${count} checks\\.\\s+Pass: ${count} \\(100%\\)`);
}

// Most of these only print their failures, so the exit status alone would prove nothing.
const SUITES = {
  alexandria: /(Doing 2\d\d pending tests of 2\d\d tests total\.[\s\S]*?No tests failed\.\s*){2}/,
  anaphora: /of 60 tests total\.[\s\S]*No tests failed\./,
  'cl-ppcre': /All tests passed\./,
  'split-sequence': fiveamPassing(102),
  fiveam: fiveamPassing(55),
  esrap: fiveamPassing(6085),
  'ieee-floats': fiveamPassing(50),
};

for (const [system, summary] of Object.entries(SUITES)) {
  test(`${system} passes its tests`, LONG, async ({ project }) => {
    const { stdout, stderr, status } = await project.conscribe('test', system);
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(summary);
  });
}

// IN-STREAM.2 wants a stream closed that Iterate never closes. The suite expects it to fail, but
// only in the implementations that it names, so it ends by signalling an error here.
test('iterate fails only the tests that it fails in SBCL', LONG, async ({ project }) => {
  const { stdout } = await project.conscribe('test', 'iterate');
  const [, failures] = /6 out of 271 total tests failed:([\s\S]*?)\.\n/.exec(stdout);
  expect(failures.match(/(?<=::)[^,\s]+/g).sort()).toEqual([
    'ALWAYS.FINALLY',
    'BUG/COLLECT-AT-BEGINNING',
    'BUG/WALK.2',
    'IN-STREAM.2',
    'NEVER.FINALLY',
    'THEREIS.FINALLY',
  ]);
});

test('a program grows by the Alexandria functions that it uses', async ({ project }) => {
  project.write({
    'plain.lisp': "(defpackage #:app (:use #:cl)) (print (list 0 1 2 'cl-user::end))",
    'using.lisp': `(defpackage #:app (:use #:cl))
                   (print (alexandria:flatten (list (alexandria:iota 3) 'end)))`,
  });
  const sizeOf = async (...args) => {
    expect((await project.buildAndRun(...args, '--minify')).stdout).toBe('\n(0 1 2 END) ');
    return gzipSync(readFileSync(project.path('out.mjs'))).length;
  };
  const growth =
    (await sizeOf('--system', 'alexandria', 'using.lisp')) - (await sizeOf('plain.lisp'));
  expect(growth).toBeLessThan(6000);
  const bundle = project.read('out.mjs');
  expect(bundle).not.toMatch(/ASDF|UIOP|new Function/);
});
