// What our packages export is kept for good, so each change to it has to be made in the list too.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, test } from './support/commands.ts';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const LISTED = read('test/public-symbols.txt').trim().split('\n');

const PRINT_SYMBOLS = `
  (dolist (package '("ext" "js" "match" "mop") (values))
    (do-external-symbols (symbol (string-upcase package))
      (format t "~a:~(~a~)~%" package (symbol-name symbol))))`;

test('the external symbols of our packages are those listed', async ({ project }) => {
  const { stdout } = await project.conscribe('eval', PRINT_SYMBOLS);
  expect(stdout.trim().split('\n').sort()).toEqual(LISTED);
});

test('the manual names each of them', () => {
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const words = new Set(pages.flatMap((name) => read('docs', name).split(/[\s`():#',]+/)));
  expect(LISTED.filter((symbol) => !words.has(symbol.split(':')[1]))).toEqual([]);
});
