// Inside an HTML script element, `<!--` can hide the element's end. Strings are printed with it
// escaped, but esbuild prints them again without.

import type { AnyNode, TemplateLiteral } from 'acorn';
import { safeJson } from '../../backend/output/literals.ts';
import { applyEdits, type CodeWithMap, type Edit } from './edits.ts';

const OPENER = '<!--';

/** It means the same in a string and anywhere in a regular expression, but not to a template's tag. */
const ESCAPED = '<!-\\x2d';

function addTaggedTemplates(value: unknown, found: TemplateLiteral[]): void {
  if (typeof value !== 'object' || value === null) return;
  const node = value as AnyNode;
  if (node.type === 'TaggedTemplateExpression') found.push(node.quasi);
  for (const child of Object.values(value)) addTaggedTemplates(child, found);
}

async function taggedTemplatesWithOpener(code: string): Promise<TemplateLiteral[]> {
  const { parse } = await import('acorn');
  const found: TemplateLiteral[] = [];
  addTaggedTemplates(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), found);
  return found.filter(({ quasis }) => quasis.some(({ value }) => value.raw.includes(OPENER)));
}

/** Makes the template an argument list. A tag gets the same array each time, which `name` keeps. */
function asArguments({ quasis }: TemplateLiteral, name: string): Edit[] {
  const frozen = (array: string) => `globalThis.Object.freeze(${array})`;
  const cooked = quasis.map(({ value }) =>
    value.cooked === null ? 'void 0' : safeJson(value.cooked),
  );
  const raw = frozen(safeJson(quasis.map(({ value }) => value.raw)));
  const strings = frozen(`globalThis.Object.defineProperty([${cooked}],"raw",{value:${raw}})`);
  // A piece of text has a backquote or `}` before it, and a backquote or `${` after.
  return quasis.map(({ start, end, tail }, index) => ({
    start: start - 1,
    end: end + (tail ? 1 : 2),
    text: (index === 0 ? `(${name}??=${strings}` : ')') + (tail ? ')' : ',('),
  }));
}

/** The code must be esbuild's, which has the opener only in literals and comments. */
export async function withoutCommentOpeners(bundled: CodeWithMap): Promise<CodeWithMap> {
  const { code } = bundled;
  if (!code.includes(OPENER)) return bundled;
  let prefix = 'strings$';
  while (code.includes(prefix)) prefix += '$';
  const templates = await taggedTemplatesWithOpener(code);
  const calls = templates.flatMap((template, index) => asArguments(template, prefix + index));
  const declarations = templates.map((_, index) => `var ${prefix}${index};\n`).join('');
  const escapes = [...code.matchAll(new RegExp(OPENER, 'g'))]
    .map(({ index }) => ({ start: index, end: index + OPENER.length, text: ESCAPED }))
    .filter((each) => !calls.some(({ start, end }) => start <= each.start && each.start < end));
  const ending = { start: code.length, end: code.length, text: declarations };
  return applyEdits(bundled, [...calls, ...escapes, ending]);
}
