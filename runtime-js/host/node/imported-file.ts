import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { locationOf } from './real-path.ts';

function unescaped(specifier: string): string {
  try {
    return decodeURIComponent(specifier);
  } catch {
    return specifier;
  }
}

/**
 * The file that a relative specifier in `importer` names, if there is one. Bundlers take a specifier
 * for a path and Node for a URL, so both are tried: beside the importer, then beside its real file.
 */
export function importedFile(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?\//.test(specifier)) return undefined;
  return [importer, locationOf(importer)]
    .flatMap((path) =>
      [specifier, unescaped(specifier)].map((name) => resolve(dirname(path), name)),
    )
    .find(existsSync);
}

export const LISP_FILE = /\.(lisp|lsp|cl)$/;

/** `import.meta` for a Lisp file that does not become a module. */
export function importMetaOf(file: string): Record<string, string> {
  const filename = resolve(file);
  return { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
}
