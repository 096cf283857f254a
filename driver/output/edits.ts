import { movedMap, type Point } from '../../backend/output/map-reader.ts';
import type { SourceMap } from '../../backend/output/source-map.ts';

export interface CodeWithMap {
  readonly code: string;
  readonly map: SourceMap;
}

/** Puts `text` in place of what lies between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** JavaScript ends a line at any of these. */
const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;

function lineStarts(code: string): number[] {
  return [0, ...Array.from(code.matchAll(LINE_END), (found) => found.index + found[0].length)];
}

/** The edits must not overlap. */
export async function applyEdits(old: CodeWithMap, edits: readonly Edit[]): Promise<CodeWithMap> {
  const ordered = edits.toSorted((first, second) => first.start - second.start);
  const pieces = ordered.map(
    ({ start, text }, index) => old.code.slice(ordered[index - 1]?.end ?? 0, start) + text,
  );
  const code = pieces.join('') + old.code.slice(ordered.at(-1)?.end ?? 0);
  const [oldLines, newLines] = [old.code, code].map(lineStarts);
  // Points come in order, so each search goes on from the last.
  let [passed, growth, line] = [0, 0, 0];
  const move = (point: Point): Point => {
    const offset = oldLines[point.line] + point.column;
    for (; ordered[passed]?.end <= offset; passed++) {
      const { start, end, text } = ordered[passed];
      growth += text.length - (end - start);
    }
    const moved = Math.min(offset, ordered[passed]?.start ?? offset) + growth;
    while (newLines[line + 1] <= moved) line++;
    return { line, column: moved - newLines[line] };
  };
  return { code, map: await movedMap(old.map, move) };
}
