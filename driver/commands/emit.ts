import { basename, dirname, relative, sep } from 'node:path';
import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { safeJson } from '../../backend/output/literals.ts';
import {
  ignoringRuntime,
  type MappedSource,
  type SourceMap,
} from '../../backend/output/source-map.ts';
import type { OutputFile } from '../files.ts';

/** Letters outside ASCII are left readable; URL parsers encode them. */
export function pathAsUrl(path: string): string {
  return path
    .split(sep)
    .join('/')
    .replace(/[%#?:\s]/g, encodeURIComponent);
}

/** The sources as the map of `output` refers to them. */
export function sourcesFor(
  output: string,
  files: readonly SourceFile[],
): Map<string, MappedSource> {
  return new Map(
    files.map(({ name, text }) => [
      name,
      { url: pathAsUrl(relative(dirname(output), name)), text },
    ]),
  );
}

export function withMapPath(path: string): string[] {
  return [path, `${path}.map`];
}

/** The map comes first, so that new code is never beside an old map. */
export function codeAndMap(path: string, code: string, map: SourceMap): [OutputFile, OutputFile] {
  const file = basename(path);
  return [
    { path: `${path}.map`, contents: safeJson({ ...ignoringRuntime(map), file }) },
    { path, contents: `${code}//# sourceMappingURL=${pathAsUrl(file)}.map\n` },
  ];
}
