// The files that the package's build leaves in dist/, beside the bundle that this is part of.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readArchive } from '../backend/linker/archive.ts';
import type { LinkInputs } from '../backend/linker/reachability.ts';

export function distPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

export function packageRoot(): string {
  return distPath('..');
}

let linkInputs: LinkInputs | undefined;

export function readLinkInputs(): LinkInputs {
  linkInputs ??= readArchive(readFileSync(distPath('library.txt')));
  return linkInputs;
}
