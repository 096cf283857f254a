import type { SourceFile } from '../linker/compiled-file.ts';
import { RUNTIME_SOURCE } from '../linker/program.ts';
import { countLines, type MappedCode } from './mapped-code.ts';
import { forEachMapping } from './mappings.ts';
import { MappingsEncoder } from './mappings-encoder.ts';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
  ignoreList?: number[];
}

/** `urlOf` gives the URL by which the map refers to a source file. */
export function encodeSourceMap(
  { code, mappings }: MappedCode,
  sources: readonly SourceFile[] = [],
  urlOf = (name: string): string => name,
): SourceMap {
  const encoder = new MappingsEncoder();
  const texts = new Map(sources.map(({ name, text }) => [name, text]));
  const hasRuntime = texts.has(RUNTIME_SOURCE);
  let lastLine = Number.POSITIVE_INFINITY;
  // Unmapped, the calls around a file would pass for the last Lisp form before them.
  const mapGapBefore = (line: number): void => {
    for (let gap = lastLine + 1; hasRuntime && gap < line; gap++) {
      encoder.add(gap, 0, RUNTIME_SOURCE, 0, 0, undefined);
    }
    lastLine = line;
  };
  forEachMapping(mappings, (line, column, source, sourceLine, sourceColumn, name) => {
    mapGapBefore(line);
    encoder.add(line, column, source, sourceLine, sourceColumn, name);
  });
  mapGapBefore(countLines(code));
  const used = encoder.sources.strings;
  return {
    version: 3,
    sources: used.map((name) => (name === RUNTIME_SOURCE ? name : urlOf(name))),
    names: encoder.names.strings,
    mappings: encoder.text,
    sourcesContent: used.map((name) => texts.get(name) ?? null),
  };
}

/** Tools that search this package's own code for such a comment must not find one here. */
const MAP_DIRECTIVE = 'sourceMappingURL';

export function mapComment(url: string): string {
  return `//# ${MAP_DIRECTIVE}=${url}\n`;
}

export function inlineMapComment(map: SourceMap): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  return mapComment(`data:application/json;base64,${encoded}`);
}

/** Tells debuggers to step over the runtime. */
export function ignoringRuntime(map: SourceMap): SourceMap {
  const index = map.sources.indexOf(RUNTIME_SOURCE);
  return index < 0 ? map : { ...map, ignoreList: [index] };
}
