// Runs the examples of the guides. Each ends with a block of the text that it prints.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ROOT, succeeded, test } from './support/commands.ts';

function examplesOf(page) {
  const examples = [{}];
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  for (const [, language, code] of text.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    examples.at(-1)[language] = code;
    if (language === 'text') examples.push({});
  }
  if (Object.keys(examples.pop()).length > 0) throw new Error(`${page} ends without an output`);
  return examples;
}

/** `print` puts a line break before an object and a space after it, which the guides leave out. */
const tidy = (text) => `${text.replace(/ +$/gm, '').trim()}\n`;

describe.concurrent.each(['interop.md', 'generators.md', 'calls.md'])('%s', (page) => {
  test.for(examplesOf(page))('example %#', async ({ lisp, js, text }, { project }) => {
    project.write({ 'example.lisp': lisp, 'main.mjs': js ?? 'import "./example.mjs";' });
    project.linkPackage();
    expect(await project.conscribe('compile', 'example.lisp', '-o', '.')).toEqual(succeeded(''));
    const result = await project.node('main.mjs');
    expect({ ...result, stdout: tidy(result.stdout) }).toEqual(succeeded(text));
  });
});
