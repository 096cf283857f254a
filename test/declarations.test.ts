// What the source declares and the type checker cannot hold against its uses.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodesOf } from '../scripts/build/syntax.ts';
import { auditProperties } from '../scripts/properties/audit.ts';
import { shortenedProperties } from '../scripts/properties/declared.ts';
import { ROOT } from './support/commands.ts';

test('no property is shortened whose name matters', async () => {
  const { exposed } = await auditProperties();
  expect(['length', 'car', 'fillPointer'].filter((name) => !exposed.has(name))).toEqual([]);
  expect(
    shortenedProperties().filter((name) => exposed.has(name)),
    'Take these out of scripts/properties/shortened.txt',
  ).toEqual([]);
});

/** A name that is also an operand is one of the template's variables. */
function internalOperatorsIn(template) {
  const operands = template.match(/(?<=\s)%[^\s()]+/g) ?? [];
  return (template.match(/(?<=\()%[^\s()]+/g) ?? []).filter((name) => !operands.includes(name));
}

test('the templates of macros call only internal operators that a table names', () => {
  const nodes = nodesOf(readFileSync(join(ROOT, 'dist/image.js'), 'utf8'));
  const named = new Set(nodes.map(({ value }) => typeof value === 'string' && value.toLowerCase()));
  const called = nodes
    .filter(({ tag }) => tag?.name === 'lisp')
    .flatMap(({ quasi }) =>
      internalOperatorsIn(quasi.quasis.map(({ value }) => value.raw).join('_')),
    );
  expect(called).toContain('%define-function');
  expect(called.filter((name) => !named.has(name))).toEqual([]);
});
