import { tokenizer, tokTypes } from 'acorn';
import type { Declaration } from '../../backend/linker/library.ts';
import type { Tools } from './image.ts';
import type { AnalyzedLibrary } from './library.ts';
import { namespaceText } from './parse.ts';

/** The declarations for the linker, in which the runtime's namespace lists only what it must. */
export function linkableDeclarations(analyzed: AnalyzedLibrary, tools: Tools): Declaration[] {
  const { library, items, layers } = analyzed;
  const declarations = items.map((_, index) => library.declaration(index));
  const { namespace, exports } = layers.runtime;
  const [index, local] = namespace;
  const listed = tools.exportsToList(spelledOutIn(declarations));
  return declarations.with(index, {
    ...declarations[index],
    code: namespaceText(local, new Map(listed.map((name) => [name, exports[name][1]]))),
    references: listed.map((name) => exports[name][0]),
  });
}

/** Whether the compiler has a name as a string, in a template, or as a template's ending. */
function spelledOutIn(declarations: readonly Declaration[]): (name: string) => boolean {
  const words = new Set<string>();
  const endings: string[] = [];
  for (const { area, code } of declarations) {
    if (area !== 'compiler') continue;
    for (const { type, start, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
      if (type === tokTypes.string) words.add(code.slice(start + 1, end - 1));
      if (type !== tokTypes.template) continue;
      const text = code.slice(start, end);
      for (const word of text.match(/[\w$]+/g) ?? []) words.add(word);
      if (/^[A-Z]\w+$/.test(text)) endings.push(text);
    }
  }
  return (name) => words.has(name) || endings.some((ending) => name.endsWith(ending));
}
