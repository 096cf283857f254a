// Programs that use little of a library, minified for the browser.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { test } from '../support/commands.ts';

const TIMEOUT = { timeout: 600_000 };

/** A system, the most gzipped bytes, a program and what it prints. */
const CASES = [
  ['closer-mop', 15_000, '(prin1 1)', '1'],
  [
    'iterate',
    20_000,
    '(prin1 (iter:iter (iter:for i from 1 to 5) (when (evenp i) (iter:collect (* i i)))))',
    '(4 16)',
  ],
  [
    'alexandria',
    28_000,
    "(alexandria:define-constant +pair+ (list 1 2) :test #'equal) (prin1 +pair+)",
    '(1 2)',
  ],
  [
    'cl-who',
    32_000,
    `(princ (let ((text "a<b"))
              (cl-who:with-html-output-to-string (out) (:p :class "x" (cl-who:esc text)))))`,
    "<p class='x'>a&lt;b</p>",
  ],
  [
    'md5',
    30_000,
    "(prin1 (md5:md5sum-sequence (coerce '(97 98 99) '(vector (unsigned-byte 8)))))",
    '#(144 1 80 152 60 210 79 176 214 150 63 125 40 225 127 114)',
  ],
  ['cl-ppcre', 112_000, '(prin1 (cl-ppcre:split ", *" "a, b,c"))', '("a" "b" "c")'],
];

test.for(CASES)('%s fits %i bytes', TIMEOUT, async ([system, limit, text, stdout], { project }) => {
  project.write({ 'main.lisp': text });
  const flags = ['--system', system, '--minify', '--target', 'browser'];
  expect(await project.buildAndRun('main.lisp', ...flags)).toMatchObject({ stdout, status: 0 });
  expect(gzipSync(readFileSync(project.path('out.mjs'))).length).toBeLessThanOrEqual(limit);
});
