import type { DataFile } from '../../backend/linker/compiled-file.ts';
import { hostFiles, lispString, nativePath } from '../../runtime-js/index.ts';
import { callAsdf } from './support.ts';

/** Picks, of the files that a system has read, those in its own folder that are not code. */
export function dataFilesOf(system: string, read: Iterable<string>): DataFile[] {
  const paths = [...read].filter((path) => !/\.(asd|lisp|lsp|cl|fasl)$/.test(path));
  const folder = paths.length > 0 ? callAsdf('system-source-directory', lispString(system)) : null;
  if (folder === null) return [];
  const files = hostFiles(folder);
  const prefix = `${files.realPath(nativePath(folder)).replace(/\/$/, '')}/`;
  return paths
    .filter((path) => path.startsWith(prefix) && files.status(path)?.kind === 'file')
    .map((path) => ({ path, relativePath: path.slice(prefix.length) }));
}
