// The programs that `run` has linked, so that running one again needs no compiler. Each is stored
// with all that it was made from, in one of a fixed number of files, so the cache cannot grow.

import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { cacheRoot } from '../../image/disk/cache-root.ts';
import { withChecksum, withoutChecksum } from '../../image/disk/checksum.ts';
import { writeOutputs } from '../../image/disk/files.ts';
import { buildIdentity } from '../../image/disk/installation.ts';
import type { RunnableProgram } from '../../image/protocol/jobs.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import type { ProgramCache } from './perform.ts';

const SLOTS = 61;

interface Entry {
  readonly key: string;
  readonly program: RunnableProgram;
}

function keyOf(sources: readonly SourceFile[], tailCalls: boolean): string {
  const paths = sources.map(({ name }) => locationOf(name));
  return JSON.stringify([
    buildIdentity(),
    process.version,
    process.cwd(),
    process.env.TZ,
    tailCalls,
    paths,
    sources,
  ]);
}

/** A new version of a program replaces the old. */
function slotOf(sources: readonly SourceFile[]): string {
  const names = Buffer.from([process.cwd(), ...sources.map(({ name }) => name)].join());
  const slot = names.reduce((hash, byte) => (hash * 31 + byte) % SLOTS, 0);
  return join(cacheRoot(process.env, homedir), 'programs', `${slot}`);
}

/** A cache that cannot be read or written costs only time. */
function ifPossible<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function programCacheFor(sources: readonly SourceFile[], tailCalls = false): ProgramCache {
  return {
    find: () =>
      ifPossible(() => {
        const bytes = withoutChecksum(readFileSync(slotOf(sources)));
        const entry: Entry | undefined = bytes && JSON.parse(Buffer.from(bytes).toString());
        return entry?.key === keyOf(sources, tailCalls) ? entry.program : undefined;
      }),
    store: (program) =>
      ifPossible(() => {
        const entry: Entry = { key: keyOf(sources, tailCalls), program };
        const contents = withChecksum(Buffer.from(JSON.stringify(entry)));
        writeOutputs([{ path: slotOf(sources), contents, isPrivate: true }]);
      }),
  };
}
