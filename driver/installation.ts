// The files that the package's build leaves in dist/, beside the bundle that this is part of.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { LinkInputs } from '../backend/linker/reachability.ts';

export function distPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** The build writes only ASCII, which is several times quicker to read as Latin-1 than as UTF-8. */
function readDistFile(name: string): string {
  return readFileSync(distPath(name)).toString('latin1');
}

let linkInputs: LinkInputs | undefined;

export function readLinkInputs(): LinkInputs {
  if (linkInputs === undefined) {
    const { declarations, exports, catalog } = JSON.parse(readDistFile('library.json'));
    const text = readDistFile('library.txt');
    linkInputs = { library: { text, declarations, exports }, catalog };
  }
  return linkInputs;
}
