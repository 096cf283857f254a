import { type AnyNode, parse } from 'acorn';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A string in notation, which is kept, or else the space between two tokens. */
const STRING_OR_SPACE = /("[^"]*")|\s+/g;

/** Shortens a declaration in ways that the minifier does not know to be safe. */
export function compacted(code: string): string {
  const edits = editsUnder(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }));
  return edits
    .sort((one, other) => other.start - one.start)
    .reduce(
      (edited, { start, end, text }) => edited.slice(0, start) + text + edited.slice(end),
      code,
    );
}

function editsUnder(node: AnyNode): Edit[] {
  const children: AnyNode[] = Object.values(node)
    .flat()
    .filter((child) => child?.type !== undefined);
  return [...editsOf(node), ...children.flatMap(editsUnder)];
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
    text: value.raw.replace(STRING_OR_SPACE, (_, string = ' ') => string).trim(),
  }));
}
