// Looks for signs that a property's name matters. The build does not run this: it goes by the
// declared list, and a test holds that list against what is found here.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import type { AnyNode } from 'acorn';
import { reachDeclarations } from '../../backend/linker/library.ts';
import { type AnalyzedLibrary, analyzeLibrary } from '../build/library.ts';
import { nodesOf } from '../build/syntax.ts';

/** A key of another form may be a Lisp name, in a table that is read with `Object.entries`. */
const CAMEL_CASE = /^[a-z]+[A-Z]/;

/** A shorter name may be put together, as those of slots are. */
const SHORTEST = 3;

/** Options that Node reads and its types leave out. */
const UNDECLARED_FOREIGN = ['manualStart'];

const COMPILER = 'node_modules/typescript/bin/tsc';
const DECLARED_NAME = /\w+(?=\??[:(<])/g;
const FOREIGN_TYPES = /node_modules\/(@?typescript|@types|acorn|astring)\//;

export interface Audit {
  /** Names that may be looked up, be written into code, or belong to others' objects. */
  readonly exposed: ReadonlySet<string>;
  /** The library's other properties. */
  readonly candidates: readonly string[];
}

export async function auditProperties(): Promise<Audit> {
  const [foreign, analyzed] = await Promise.all([foreignNames(), analyzeLibrary('audited')]);
  const nodes = minifiedCode(analyzed).flatMap(nodesOf);
  const keys = new Set(nodes.flatMap(literalKeys));
  const exposed = new Set([
    ...foreign,
    ...UNDECLARED_FOREIGN,
    ...nodes.flatMap(spelledNames),
    ...Object.keys(analyzed.layers.runtime.exports),
    ...[...keys].filter((key) => !CAMEL_CASE.test(key)),
  ]);
  const defined = new Set([...keys, ...nodes.flatMap(memberNames)]);
  const candidates = [...defined].filter((name) => name.length >= SHORTEST && !exposed.has(name));
  return { exposed, candidates: candidates.sort() };
}

/** What a build can link and still rename properties. With the compiler under Node, it renames none. */
function minifiedCode({ library, items, layers }: AnalyzedLibrary): string[] {
  const roots = [
    ...Object.values(layers.runtime.exports),
    ...Object.values(layers.node.exports),
    layers.compiler.exports.installBrowserEvaluator,
  ].map(([index]) => index);
  return reachDeclarations(library, roots).map((index) => items[index].text);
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
async function foreignNames(): Promise<string[]> {
  const { stdout } = await promisify(execFile)(process.execPath, [COMPILER, '--listFilesOnly']);
  return stdout
    .split(/\r?\n/)
    .filter((path) => FOREIGN_TYPES.test(path))
    .flatMap((path) => readFileSync(path, 'utf8').match(DECLARED_NAME) ?? []);
}
