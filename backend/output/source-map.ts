import { SourceMapGenerator } from 'source-map';
import type { SourceFile } from '../linker/compiled-file.ts';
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

/** `urlOf` gives the URL by which the map refers to a source file. */
export function encodeSourceMap(
  { mappings }: MappedCode,
  sources: readonly SourceFile[],
  urlOf: (name: string) => string,
): SourceMap {
  const urls = new Map([[RUNTIME_SOURCE, RUNTIME_SOURCE]]);
  const cachedUrlOf = (name: string): string => {
    const url = urls.get(name) ?? urlOf(name);
    urls.set(name, url);
    return url;
  };
  const generator = new SourceMapGenerator({ skipValidation: true });
  for (const [line, column, source, sourceLine, sourceColumn, name] of mappings) {
    generator.addMapping({
      generated: { line: line + 1, column },
      original: { line: sourceLine + 1, column: sourceColumn },
      source: cachedUrlOf(source),
      name,
    });
  }
  for (const { name, text } of sources) generator.setSourceContent(cachedUrlOf(name), text);
  return generator.toJSON();
}

export function inlineMapComment(map: SourceMap): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  return `//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}

/** Tells debuggers to step over the runtime. */
export function ignoringRuntime(map: SourceMap): SourceMap {
  const index = map.sources.indexOf(RUNTIME_SOURCE);
  return index < 0 ? map : { ...map, ignoreList: [index] };
}
