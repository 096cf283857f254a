// The files that the package's build leaves in dist/, beside the bundle that this is part of.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { LinkInputs } from '../backend/linker/reachability.ts';

export function distPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

let linkInputs: LinkInputs | undefined;

export function readLinkInputs(): LinkInputs {
  if (linkInputs === undefined) {
    const { declarations, exports, catalog } = JSON.parse(
      readFileSync(distPath('library.json'), 'utf8'),
    );
    const text = readFileSync(distPath('library.txt'), 'utf8');
    linkInputs = { library: { text, declarations, exports }, catalog };
  }
  return linkInputs;
}
