import { basename, dirname, relative, resolve, sep } from 'node:path';
import type { ChunkExport } from '../../backend/chunks.ts';
import { typeDeclarations } from '../../backend/output/declarations.ts';
import { importsOf, type SpecifierOf } from '../../backend/output/es-bindings.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { ignoringRuntime, mapComment, type SourceMap } from '../../backend/output/source-map.ts';
import type { OutputFile } from '../../image/disk/files.ts';
import type { Compilation } from '../../image/protocol/jobs.ts';
import { importedFile } from '../../runtime-js/host/node/imported-file.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';

/** A relative path that leads to `target` from where `folder` really is, as Node and bundlers go. */
function pathFrom(folder: string, target: string): string {
  const [start, end] = [folder, target].map(locationOf);
  const asWritten = relative(folder, target);
  return locationOf(resolve(start, asWritten)) === end ? asWritten : relative(start, end);
}

/** Letters outside ASCII are left readable; URL parsers encode them. */
function pathAsUrl(path: string): string {
  return path
    .split(sep)
    .join('/')
    .replace(/[%#?:<\s]/g, encodeURIComponent);
}

/** Node takes a specifier for a URL and bundlers for a path, so only what Node needs is escaped. */
export function escapeSpecifier(path: string): string {
  return path.replace(/[%#?\\\t\n\r]/g, encodeURIComponent);
}

export function relativeSpecifier(path: string): string {
  const specifier = path.split(sep).join('/');
  return specifier.startsWith('../') ? specifier : `./${specifier}`;
}

/** How the module `output` imports a file. */
export function specifierFrom(output: string, path: string): string {
  return escapeSpecifier(relativeSpecifier(pathFrom(dirname(output), path)));
}

/** How the map of `output` refers to a source file. */
export function sourceUrlsFor(output: string): (name: string) => string {
  return (name) => pathAsUrl(pathFrom(dirname(output), name));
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

export function styleFiles(path: string, styles: string | undefined): OutputFile[] {
  if (styles === undefined) return [];
  return [{ path: `${path.replace(/\.m?js$/, '')}.css`, contents: styles }];
}

/** What no output may replace: all that was read, and the JavaScript files that it imports. */
export function filesInUse({ files, inputs }: Compilation): string[] {
  const imported = files.flatMap((file) =>
    importsOf(file).flatMap((each) => importedFile(each.specifier, file.name) ?? []),
  );
  return [...inputs, ...imported];
}

/** A file that lies beside the source is reached from `output` too. Any other name is left alone. */
export function specifiersFor(output: string): SpecifierOf {
  return ({ specifier }, file) => {
    const path = importedFile(specifier, file.name);
    return path === undefined ? specifier : specifierFrom(output, path);
  };
}
