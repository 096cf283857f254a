// Finds the property names that nothing outside the library can know, which a minifier may shorten.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import type { AnyNode } from 'acorn';
import type { AnalyzedLibrary } from './library.ts';
import { nodesOf } from './syntax.ts';

/** A key of another form may be a Lisp name, in a table that is read with `Object.entries`. */
const CAMEL_CASE = /^[a-z]+[A-Z]/;

/** A shorter name may be put together, as those of slots are. */
const SHORTEST = 3;

const COMPILER = 'node_modules/typescript/bin/tsc';
const DECLARED_NAME = /\w+(?=\??[:(<])/g;
const FOREIGN_TYPES = /node_modules\/(@?typescript|@types|acorn|astring)\//;

export function ownProperties(
  { items, layers }: AnalyzedLibrary,
  foreign: readonly string[],
): string[] {
  const nodes = items.flatMap(({ text }) => nodesOf(text));
  const keys = new Set(nodes.flatMap(literalKeys));
  const known = new Set([
    ...foreign,
    ...nodes.flatMap(spelledNames),
    ...Object.keys(layers.runtime.exports),
    ...[...keys].filter((key) => !CAMEL_CASE.test(key)),
  ]);
  const defined = new Set([...keys, ...nodes.flatMap(memberNames)]);
  return [...defined].filter((name) => name.length >= SHORTEST && !known.has(name)).sort();
}

function nameIn(key: AnyNode, isComputed: boolean): string[] {
  return key.type === 'Identifier' && !isComputed ? [key.name] : [];
}

function literalKeys(node: AnyNode): string[] {
  if (node.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((each) =>
    each.type === 'Property' ? nameIn(each.key, each.computed) : [],
  );
}

/** The members of classes, and the hooks. */
function memberNames(node: AnyNode): string[] {
  if (node.type === 'MethodDefinition' || node.type === 'PropertyDefinition') {
    return nameIn(node.key, node.computed);
  }
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return [];
  const { object, property, computed } = node.left;
  const isOwn = object.type === 'ThisExpression' || nameIn(object, false).includes('hooks');
  return isOwn ? nameIn(property, computed) : [];
}

/** A name in a string may be looked up, or be written into code by the compiler. */
function spelledNames(node: AnyNode): string[] {
  const text =
    node.type === 'TemplateElement' ? node.value.raw : node.type === 'Literal' && node.value;
  if (typeof text !== 'string') return [];
  const words = text.match(/\w+/g) ?? [];
  const selected = text.match(/(?<=[."])\w+/g) ?? [];
  return [text, ...selected, ...words.filter((word) => CAMEL_CASE.test(word))];
}

/** All that the types of JavaScript, Node and the packages in the library declare. */
export async function foreignNames(): Promise<string[]> {
  const { stdout } = await promisify(execFile)(process.execPath, [COMPILER, '--listFilesOnly']);
  return stdout
    .split(/\r?\n/)
    .filter((path) => FOREIGN_TYPES.test(path))
    .flatMap((path) => readFileSync(path, 'utf8').match(DECLARED_NAME) ?? []);
}
