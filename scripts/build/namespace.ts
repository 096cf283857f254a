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
  const listed = tools.exportsToList();
  return declarations.with(index, {
    ...declarations[index],
    code: namespaceText(local, new Map(listed.map((name) => [name, exports[name][1]]))),
    references: listed.map((name) => exports[name][0]),
  });
}
