// The imports and exports of compiled files, as each kind of wrapper writes them.

import type { ChunkExport, ChunkImport } from '../chunks.ts';
import type { CompiledFile } from '../linker/compiled-file.ts';
import { nameText } from './identifiers.ts';
import { safeJson } from './literals.ts';

/** The specifier by which the output reaches what a source file imports. */
export type SpecifierOf = (imported: ChunkImport, file: CompiledFile) => string;

export function importsOf({ chunks }: Pick<CompiledFile, 'chunks'>): ChunkImport[] {
  return chunks.flatMap((chunk) => chunk.imported ?? []);
}

export function exportsOf({ chunks }: Pick<CompiledFile, 'chunks'>): ChunkExport[] {
  return chunks.flatMap((chunk) => chunk.exported ?? []);
}

export function importDeclaration({ name }: ChunkImport, local: string, specifier: string): string {
  if (name === undefined) return `import ${safeJson(specifier)};\n`;
  const clause = name === '*' ? `* as ${local}` : `{ ${nameText(name)} as ${local} }`;
  return `import ${clause} from ${safeJson(specifier)};\n`;
}

/** Compiled code reads an import through a function, so the binding stays live. */
export function readerDeclaration({ name, reader }: ChunkImport, local: string): string {
  return name === undefined ? '' : `const ${reader} = () => ${local};\n`;
}

export function exportDeclaration({ name }: ChunkExport, local: string): string {
  return `export { ${local} as ${nameText(name)} };\n`;
}
