import { basename, dirname, relative, sep } from 'node:path';
import { safeJson } from '../../backend/output/literals.ts';
import { ignoringRuntime, type SourceMap } from '../../backend/output/source-map.ts';
import type { OutputFile } from '../files.ts';

/** Letters outside ASCII are left readable; URL parsers encode them. */
export function pathAsUrl(path: string): string {
  return path
    .split(sep)
    .join('/')
    .replace(/[%#?:\s]/g, encodeURIComponent);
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
    { path, contents: `${code}//# sourceMappingURL=${pathAsUrl(file)}.map\n` },
  ];
}
