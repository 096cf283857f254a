// The ids by which bundlers ask for modules, which are paths that may end with a query.

import { existsSync } from 'node:fs';
import { LISP_FILE } from '../../runtime-js/host/node/imported-file.ts';

export const LISP_ID = /\.(lisp|lsp|cl)($|[?#])/;

/** With these a bundler gives a file's text or address, or a worker's constructor. */
const ASKS_FOR_ASSET = /[?&](raw|url|worker|sharedworker)($|&)/;

export interface ModuleId {
  readonly path: string;
  /** With its question mark, or empty. */
  readonly query: string;
}

/** Undefined if the id does not ask for a Lisp file as a module. */
export function parseId(id: string): ModuleId | undefined {
  if (id.startsWith('\0')) return undefined;
  // A folder's name may have those signs too.
  if (LISP_FILE.test(id) && (!/[?#]/.test(id) || existsSync(id))) return { path: id, query: '' };
  const [, path, query] = /^(.*?\.(?:lisp|lsp|cl))([?#].*)$/.exec(id) ?? [];
  return path === undefined || ASKS_FOR_ASSET.test(query) ? undefined : { path, query };
}
