import { existsSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import type { ChunkExport, ChunkImport } from '../../backend/chunks.ts';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import { typeDeclarations } from '../../backend/output/declarations.ts';
import { importsOf, type SpecifierOf } from '../../backend/output/es-bindings.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { ignoringRuntime, mapComment, type SourceMap } from '../../backend/output/source-map.ts';
import type { OutputFile } from '../../image/disk/files.ts';
import type { Compilation } from '../../image/protocol/jobs.ts';

/** Letters outside ASCII are left readable; URL parsers encode them. */
export function pathAsUrl(path: string): string {
  return path
    .split(sep)
    .join('/')
    .replace(/[%#?:<\s]/g, encodeURIComponent);
}

/** How the map of `output` refers to a source file. */
export function sourceUrlsFor(output: string): (name: string) => string {
  return (name) => pathAsUrl(relative(dirname(output), name));
}

export function withMapPath(path: string): string[] {
  return [path, `${path}.map`];
}

/** The map comes first, so that new code is never beside an old map. */
export function codeAndMap(path: string, code: string, map: SourceMap): [OutputFile, OutputFile] {
  const file = basename(path);
  return [
    { path: `${path}.map`, contents: safeJson({ ...ignoringRuntime(map), file }) },
    { path, contents: code + mapComment(`${pathAsUrl(file)}.map`) },
  ];
}

/** The TypeScript declarations for a module, if it exports anything. */
export function declarationFiles(path: string, exports: readonly ChunkExport[]): OutputFile[] {
  if (exports.length === 0) return [];
  const stem = path.replace(/\.m?js$/, '');
  const contents = typeDeclarations(exports);
  return [{ path: `${stem}.d.${path.endsWith('.js') ? 'ts' : 'mts'}`, contents }];
}

/** The file that an import names, if it lies beside the source. */
function importedFile({ specifier }: ChunkImport, file: CompiledFile): string | undefined {
  const path = resolve(dirname(file.name), specifier);
  return specifier.startsWith('.') && existsSync(path) ? path : undefined;
}

/** What no output may replace: all that was read, and the JavaScript files that it imports. */
export function filesInUse({ files, inputs }: Compilation): string[] {
  const imported = files.flatMap((file) =>
    importsOf(file).flatMap((each) => importedFile(each, file) ?? []),
  );
  return [...inputs, ...imported];
}

/** A file that lies beside the source is reached from `output` too. Any other name is left alone. */
export function specifiersFor(output: string): SpecifierOf {
  return (imported, file) => {
    const path = importedFile(imported, file);
    if (path === undefined) return imported.specifier;
    const url = pathAsUrl(relative(dirname(output), path));
    return url.startsWith('../') ? url : `./${url}`;
  };
}
