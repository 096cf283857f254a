// Compiled files, each under a digest of all that went into it. An entry is a line with the digest
// of the rest, and then JSON. It appears in one step, so builds can share the cache without locks.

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
}

export function cacheDirectory(): string {
  return join(cacheRoot(host.env, hostFiles(null).homeDirectory), RUNTIME_STAMP);
}

/** The package comes with entries for its own ASDF. */
function shippedDirectory(): string {
  return join(session.root, 'dist/compiled', RUNTIME_STAMP);
}

function readEntry(path: string): CacheEntry | undefined {
  const bytes = readIfPossible(path);
  if (bytes === undefined) return undefined;
  const lineEnd = bytes.indexOf('\n');
  const body = bytes.subarray(lineEnd + 1);
  if (bytes.toString('latin1', 0, lineEnd) !== digest(body)) return undefined;
  const entry: CacheEntry = JSON.parse(body.toString('utf8'));
  return entry.reads.every(([file, known]) => fileDigest(file) === known) ? entry : undefined;
}

/** Undefined if there is none, or if it is damaged or stale. */
export function findEntry(key: string): CacheEntry | undefined {
  return readEntry(join(cacheDirectory(), key)) ?? readEntry(join(shippedDirectory(), key));
}

export function storeEntry(key: string, entry: CacheEntry): void {
  const body = JSON.stringify(entry);
  try {
    writeOutputs([{ path: join(cacheDirectory(), key), contents: `${digest(body)}\n${body}` }]);
  } catch {
    // A build works without a cache that it can write to, only more slowly the next time.
  }
}
