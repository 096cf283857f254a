import { readSources } from '../../image/disk/files.ts';
import { isFailure } from '../../image/protocol/diagnostic.ts';
import { resultOfJob } from '../jobs/perform.ts';
import type { CheckOptions, CheckResult } from '../options.ts';

/** Compiles for the diagnostics alone: those of the files, or without files those of the systems. */
export async function check({
  files = [],
  systems = [],
  asSbcl,
  tailCalls,
}: CheckOptions): Promise<CheckResult> {
  const sources = readSources(files, systems);
  const [libraries, ownSystems] = files.length > 0 ? [systems, []] : [[], systems];
  const input = { sources, ownSystems };
  const diagnostics = await resultOfJob({
    kind: 'check',
    input,
    systems: libraries,
    asSbcl,
    tailCalls,
  });
  return { diagnostics, exitCode: diagnostics.some(isFailure) ? 1 : 0 };
}
