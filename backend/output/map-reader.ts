// Reads and rewrites source maps, with the `source-map` package. Few commands need it, so it is
// loaded on first use. Lines and columns count from 0 here, where the package's lines count from 1.

import type { NullableMappedPosition, RawSourceMap, SourceMapConsumer } from 'source-map';
import type { SourceMap } from './source-map.ts';

export interface Point {
  readonly line: number;
  readonly column: number;
}

export interface Origin extends Point {
  readonly source: string;
  readonly name: string | undefined;
}

export interface MapReader {
  /** Where the code at a point comes from. */
  originAt(point: Point): Origin | undefined;
  /** Where the first mapped code of a line comes from. */
  originOfLine(line: number): Origin | undefined;
  /** In order. A stretch without an `endColumn` goes to the end of its line. */
  forEachStretch(visit: (origin: Origin, start: Point, endColumn?: number) => void): void;
}

async function consuming<Result>(
  map: SourceMap,
  use: (consumer: SourceMapConsumer) => Result,
): Promise<Result> {
  const { SourceMapConsumer } = await import('source-map');
  // The package would normalize the sources as URLs, so it sees only their indices.
  const sources = map.sources.map((_, index) => `${index}`);
  const numbered: RawSourceMap = { ...map, file: '', sources, sourcesContent: undefined };
  return SourceMapConsumer.with(numbered, null, use);
}

/** The reader lasts only as long as the call. */
export function readingMap<Result>(
  map: SourceMap,
  use: (reader: MapReader) => Result,
): Promise<Result> {
  const originOf = ({ source, line, column, name }: NullableMappedPosition): Origin | undefined =>
    source === null || line === null || column === null
      ? undefined
      : { source: map.sources[Number(source)], line: line - 1, column, name: name ?? undefined };
  return consuming(map, (consumer) => {
    const find = ({ line, column }: Point, bias?: number) =>
      line < 0 || column < 0
        ? undefined
        : originOf(consumer.originalPositionFor({ line: line + 1, column, bias }));
    const { LEAST_UPPER_BOUND } = consumer.constructor as typeof SourceMapConsumer;
    return use({
      originAt: (point) => find(point),
      originOfLine: (line) => find({ line, column: 0 }, LEAST_UPPER_BOUND),
      forEachStretch(visit) {
        consumer.computeColumnSpans();
        consumer.eachMapping((each) => {
          const origin = originOf({
            ...each,
            line: each.originalLine,
            column: each.originalColumn,
          });
          const start = { line: each.generatedLine - 1, column: each.generatedColumn };
          const last = each.lastGeneratedColumn;
          if (origin) visit(origin, start, last === null ? undefined : last + 1);
        });
      },
    });
  });
}

/** The map of code that has been edited. `move` says where each point of the old code now is. */
export async function movedMap(map: SourceMap, move: (point: Point) => Point): Promise<SourceMap> {
  const { SourceMapGenerator } = await import('source-map');
  const generator = new SourceMapGenerator({ skipValidation: true });
  await consuming(map, (consumer) =>
    consumer.eachMapping(({ source, name, originalLine, originalColumn, ...each }) => {
      const { line, column } = move({ line: each.generatedLine - 1, column: each.generatedColumn });
      const original = { line: originalLine, column: originalColumn };
      generator.addMapping({ generated: { line: line + 1, column }, source, original, name });
    }),
  );
  const { sources, names, mappings } = generator.toJSON();
  return {
    ...map,
    sources: sources.map((index) => map.sources[Number(index)]),
    sourcesContent: sources.map((index) => map.sourcesContent?.[Number(index)] ?? null),
    names,
    mappings,
  };
}
