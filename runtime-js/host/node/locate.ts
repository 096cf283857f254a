import { readFileSync } from 'node:fs';
import { findSourceMap, SourceMap, type SourceMapping } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Locator, loadedScripts } from '../../index.ts';

export function locatorOfFile(script: string): Locator | undefined {
  // Bun names a module by its path.
  const base = process.versions.bun ? pathToFileURL(script).href : script;
  try {
    // A module from `conscribe/register` has its map inside it, and Node has read that.
    const map =
      findSourceMap(script) ??
      new SourceMap(JSON.parse(readFileSync(new URL(`${base}.map`), 'utf8')));
    loadedScripts.set(script, (line, column) => {
      const entry = map.findEntry(line, column) as SourceMapping & { name?: string };
      const url = new URL(entry.originalSource ?? 'unmapped:', base);
      // The runtime's source is not a file.
      if (url.protocol !== 'file:') return undefined;
      // Node goes back to an earlier line for code that has no mapping.
      if (entry.generatedLine !== line) return undefined;
      const path = relative('', fileURLToPath(url));
      return [0, 0, path, entry.originalLine, entry.originalColumn, entry.name];
    });
  } catch {
    // The script has no map.
  }
  return loadedScripts.get(script);
}
