import { readFileSync } from 'node:fs';
import { readArchive } from '../../backend/linker/archive.ts';
import type { LinkInputs } from '../../backend/linker/reachability.ts';
import { distPath } from '../../image/disk/installation.ts';

let linkInputs: LinkInputs | undefined;

export function readLinkInputs(): LinkInputs {
  linkInputs ??= readArchive(readFileSync(distPath('library.txt')));
  return linkInputs;
}

/** The names of properties that only the library uses. */
export function readOwnProperties(): string[] {
  return JSON.parse(readFileSync(distPath('own-properties.json'), 'utf8'));
}
