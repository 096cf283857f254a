import { SourceMapGenerator } from 'source-map';
import { RUNTIME_SOURCE } from '../linker/program.ts';
import type { MappedCode } from './mapped-code.ts';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
  ignoreList?: number[];
}

export interface MappedSource {
  /** The URL by which the map refers to it. */
  readonly url: string;
  readonly text: string;
}

/** `sources` has an entry for each name that the mappings use. */
export function encodeSourceMap(
  { mappings }: MappedCode,
  sources: ReadonlyMap<string, MappedSource>,
): SourceMap {
  const generator = new SourceMapGenerator({ skipValidation: true });
  for (const [line, column, source, sourceLine, sourceColumn, name] of mappings) {
    generator.addMapping({
      generated: { line: line + 1, column },
      original: { line: sourceLine + 1, column: sourceColumn },
      source: sources.get(source)?.url ?? source,
      name,
    });
  }
  for (const { url, text } of sources.values()) generator.setSourceContent(url, text);
  return generator.toJSON();
}

/** Tells debuggers to step over the runtime. */
export function ignoringRuntime(map: SourceMap): SourceMap {
  const index = map.sources.indexOf(RUNTIME_SOURCE);
  return index < 0 ? map : { ...map, ignoreList: [index] };
}
