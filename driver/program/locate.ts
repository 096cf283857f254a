import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { loadedScripts } from '../../runtime-js/index.ts';
import type { SourcePosition } from '../failure.ts';

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):(\d+)\)?$/gm;

/** The Lisp position of the innermost frame that has one. */
export function locateStack(stack: string): SourcePosition | undefined {
  for (const [, script, line, column] of stack.matchAll(FRAME)) {
    const locate = loadedScripts.has(script) ? locateInMemory : locateInFile;
    const position = locate(script, Number(line) - 1, Number(column) - 1);
    if (position) return position;
  }
  return undefined;
}

function locateInMemory(script: string, line: number, column: number): SourcePosition | undefined {
  const loaded = loadedScripts.get(script);
  const found = loaded?.mappings.findLast(
    (mapping) => mapping[0] + loaded.linesBefore === line && mapping[1] <= column,
  );
  return found && { file: found[2], line: found[3] + 1, column: found[4] + 1 };
}

function locateInFile(script: string, line: number, column: number): SourcePosition | undefined {
  // With --enable-source-maps, Node has already mapped the frame.
  if (/\.(lisp|lsp|cl)$/.test(script)) return positionIn(pathToFileURL(script), line, column);
  try {
    const map = new SourceMap(JSON.parse(readFileSync(new URL(`${script}.map`), 'utf8')));
    const { originalSource, originalLine, originalColumn } = map.findEntry(
      line,
      column,
    ) as SourceMapping;
    if (!originalSource) return undefined;
    return positionIn(new URL(originalSource, script), originalLine, originalColumn);
  } catch {
    // The script has no map, or the frame is the runtime's, whose source is not a file.
    return undefined;
  }
}

function positionIn(source: URL, line: number, column: number): SourcePosition {
  return { file: relative('', fileURLToPath(source)), line: line + 1, column: column + 1 };
}
