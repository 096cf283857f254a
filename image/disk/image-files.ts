import { existsSync, readFileSync } from 'node:fs';
import { withoutChecksum } from './checksum.ts';
import { distPath } from './installation.ts';

export interface ImageFiles {
  /** ASCII. */
  readonly source: Uint8Array<ArrayBuffer>;
  readonly cachePath: string;
  readonly cachedData: Uint8Array<ArrayBuffer> | undefined;
}

export const IMAGE = 'image.js';

export function readImageFiles(): ImageFiles {
  const source = readFileSync(distPath(IMAGE));
  // V8 checks a cache only against the length of its source, so the name has the image's stamp.
  const stamp = source.toString('latin1', '// '.length, source.indexOf('\n'));
  const cachePath = distPath(`cache/${stamp}-${process.versions.v8}-${process.arch}`);
  const cachedData = existsSync(cachePath) ? withoutChecksum(readFileSync(cachePath)) : undefined;
  return { source, cachePath, cachedData };
}
