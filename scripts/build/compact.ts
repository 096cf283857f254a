import type { AnyNode } from 'acorn';
import { LINKED_FACTS } from '../../runtime-js/core/facts.ts';
import { nodesOf } from './syntax.ts';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A string in notation, a parenthesis with the space around it, or the space between two atoms. */
const TOKEN_OR_SPACE = /("[^"]*")|\s*([()])\s*|\s+/g;

const TABLE_FILE = /^runtime-js\/.*\/(accessor-)?table\.ts$/;

/** Shortens a declaration in ways that the minifier does not know to be safe. */
export function compacted(code: string, file: string): string {
  const isTable = TABLE_FILE.test(file);
  return nodesOf(code)
    .flatMap((node) => [...editsOf(node), ...(isTable ? withoutBuildFacts(node) : [])])
    .sort((one, other) => other.start - one.start)
    .reduce(
      (edited, { start, end, text }) => edited.slice(0, start) + text + edited.slice(end),
      code,
    );
}

/** Takes the facts out of an entry in the table of primitives, if only a build asks for them. */
function withoutBuildFacts(node: AnyNode): Edit[] {
  if (node.type !== 'ArrayExpression') return [];
  const [, implementation, signature, ...facts] = node.elements;
  const isForBuild = (fact: (typeof facts)[number]) =>
    fact?.type === 'Literal' && !LINKED_FACTS.some((linked) => linked === fact.value);
  if (!signature || implementation?.type === 'Literal') return [];
  if (facts.length === 0 || !facts.every(isForBuild)) return [];
  return [{ start: signature.end, end: node.end, text: ']' }];
}

function editsOf(node: AnyNode): Edit[] {
  // The type checker has seen that no constant is assigned, and neighbours of one kind merge.
  if (node.type === 'VariableDeclaration' && node.kind === 'const') {
    return [{ start: node.start, end: node.start + 'const'.length, text: 'let' }];
  }
  if (node.type !== 'TaggedTemplateExpression') return [];
  if (node.tag.type !== 'Identifier' || node.tag.name !== 'lisp') return [];
  // A hole is a token of its own, so it needs no space around it.
  return node.quasi.quasis.map(({ start, end, value }) => ({
    start,
    end,
    text: value.raw
      .replace(TOKEN_OR_SPACE, (_, string, parenthesis) => string ?? parenthesis ?? ' ')
      .trim(),
  }));
}
