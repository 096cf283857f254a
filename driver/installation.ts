// The files that the package's build leaves in dist/, beside the bundle that this is part of.

import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readArchive } from '../backend/linker/archive.ts';
import type { LinkInputs } from '../backend/linker/reachability.ts';

export function distPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

export function packageRoot(): string {
  return distPath('..');
}

/** Differs for each build and each installation of the package. */
export function buildIdentity(): string {
  const { ctimeMs, size } = statSync(distPath('image.js'));
  return `${packageRoot()} ${size} ${ctimeMs}`;
}

let linkInputs: LinkInputs | undefined;

export function readLinkInputs(): LinkInputs {
  linkInputs ??= readArchive(readFileSync(distPath('library.txt')));
  return linkInputs;
}

/** The names of properties that only the library uses. */
export function readOwnProperties(): string[] {
  return JSON.parse(readFileSync(distPath('own-properties.json'), 'utf8'));
}
