// The imports and exports of compiled files, as each kind of wrapper writes them.

import type { ChunkExport, ChunkImport } from '../chunks.ts';
import type { CompiledFile } from '../linker/compiled-file.ts';
import { isIdentifierName, nameText } from './identifiers.ts';
import { safeJson } from './literals.ts';

/** The specifier by which the output reaches what a source file imports. */
export type SpecifierOf = (imported: ChunkImport, file: CompiledFile) => string;

export function importsOf({ chunks }: Pick<CompiledFile, 'chunks'>): ChunkImport[] {
  return chunks.flatMap((chunk) => chunk.imported ?? []);
}

export function exportsOf({ chunks }: Pick<CompiledFile, 'chunks'>): ChunkExport[] {
  return chunks.flatMap((chunk) => chunk.exported ?? []);
}

export function importDeclaration(imported: ChunkImport, local: string, specifier: string): string {
  const { name, kind, attributes } = imported;
  const constant = (value: string) => `const ${local} = ${value};\n`;
  if (kind === 'meta') return constant(propertyOf('import.meta', name));
  if (kind === 'computed') return constant('(specifier) => import(/* @vite-ignore */ specifier)');
  if (kind === 'lazy') {
    const options = attributes ? `, { with: ${safeJson(attributes)} }` : '';
    return constant(`() => import(${safeJson(specifier)}${options})`);
  }
  const source = safeJson(specifier) + (attributes ? ` with ${safeJson(attributes)}` : '');
  if (name === undefined) return `import ${source};\n`;
  if (attributes?.type === 'json' && name !== 'default') {
    // Node exports only the whole value, where bundlers export its properties too.
    const json = `${local}json`;
    const value = name === '*' ? `{ ...${json}, default: ${json} }` : propertyOf(json, name);
    return `import ${json} from ${source};\n${constant(value)}`;
  }
  const clause = name === '*' ? `* as ${local}` : `{ ${nameText(name)} as ${local} }`;
  return `import ${clause} from ${source};\n`;
}

/** Bundlers look for `import.meta.env` and its like, written just so. */
function propertyOf(object: string, name = '*'): string {
  if (name === '*') return object;
  return isIdentifierName(name) ? `${object}.${name}` : `${object}[${safeJson(name)}]`;
}

/** Compiled code reads an import through a function, so the binding stays live. */
export function readerDeclaration({ name, reader }: ChunkImport, local: string): string {
  return name === undefined ? '' : `const ${reader} = () => ${local};\n`;
}

export function exportDeclaration({ name }: ChunkExport, local: string): string {
  return `export { ${local} as ${nameText(name)} };\n`;
}
