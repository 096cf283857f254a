import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Locator, loadedScripts, type Mapping } from '../../runtime-js/index.ts';
import type { SourcePosition } from '../failure.ts';

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):(\d+)\)?$/gm;

/** The Lisp position of the innermost frame that has one. */
export function locateStack(stack: string): SourcePosition | undefined {
  for (const [, script, line, column] of stack.matchAll(FRAME)) {
    const locate: Locator = loadedScripts.get(script) ?? ((...at) => locateInFile(script, ...at));
    const found = locate(Number(line) - 1, Number(column) - 1);
    if (found) return { file: found[2], line: found[3] + 1, column: found[4] + 1 };
  }
  return undefined;
}

function locateInFile(script: string, line: number, column: number): Mapping | undefined {
  // With --enable-source-maps, Node has already mapped the frame.
  if (/^(?!file:).*\.(lisp|lsp|cl)$/.test(script))
    return [0, 0, relative('', script), line, column];
  try {
    const map = new SourceMap(JSON.parse(readFileSync(new URL(`${script}.map`), 'utf8')));
    const entry = map.findEntry(line, column) as SourceMapping;
    const path = fileURLToPath(new URL(entry.originalSource ?? 'unmapped:', script));
    return [0, 0, relative('', path), entry.originalLine, entry.originalColumn];
  } catch {
    // The script has no map, or the frame's source is not a file, as the runtime's is not.
    return undefined;
  }
}
