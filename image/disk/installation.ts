// The files that the package's build leaves in dist/, beside the bundle that this is part of.

import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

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
