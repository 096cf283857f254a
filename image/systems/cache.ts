// Compiled files, each under a digest of all that went into it. An entry is a line with the digest
// of the rest, and then its body. It appears in one step, so builds can share the cache without locks.

import { join } from 'node:path';
import type { CompiledChunk } from '../../backend/linker/compiled-file.ts';
import { host, hostFiles, RUNTIME_STAMP } from '../../runtime-js/index.ts';
import { cacheRoot } from '../disk/cache-root.ts';
import { writeOutputs } from '../disk/files.ts';
import { digest, fileDigest, readIfPossible } from './digest.ts';
import { session } from './session.ts';

export interface CacheEntry {
  readonly chunks: readonly CompiledChunk[];
  /** The other files that were read while compiling it, with their digests. */
  readonly reads: readonly (readonly [path: string, digest: string])[];
  /** The features that were present, of those that it or the files that it read could test. */
  readonly features?: readonly string[];
}

export function cacheDirectory(): string {
  return join(cacheRoot(host.env, hostFiles(null).homeDirectory), RUNTIME_STAMP);
}

/** The package comes with entries for its own ASDF. */
function shippedDirectory(): string {
  return join(session.root, 'dist/compiled', RUNTIME_STAMP);
}

function readWhole(path: string): Buffer | undefined {
  const bytes = readIfPossible(path);
  if (bytes === undefined) return undefined;
  const lineEnd = bytes.indexOf('\n');
  const body = bytes.subarray(lineEnd + 1);
  return bytes.toString('latin1', 0, lineEnd) === digest(body) ? body : undefined;
}

/** Undefined if there are none, or if they are damaged. */
export function findBytes(key: string): Buffer | undefined {
  return readWhole(join(cacheDirectory(), key)) ?? readWhole(join(shippedDirectory(), key));
}

export function storeBytes(key: string, body: Uint8Array): void {
  const contents = Buffer.concat([Buffer.from(`${digest(body)}\n`), body]);
  try {
    writeOutputs([{ path: join(cacheDirectory(), key), contents }]);
  } catch {
    // A build works without a cache that it can write to, only more slowly the next time.
  }
}

/** Undefined if there is none, or if it is damaged or stale. */
export function findEntry(key: string): CacheEntry | undefined {
  const bytes = findBytes(key);
  const entry: CacheEntry | undefined = bytes && JSON.parse(bytes.toString('utf8'));
  return entry?.reads.every(([file, known]) => fileDigest(file) === known) ? entry : undefined;
}

export function storeEntry(key: string, entry: CacheEntry): void {
  storeBytes(key, Buffer.from(JSON.stringify(entry)));
}
