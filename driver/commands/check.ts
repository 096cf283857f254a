import { isFailure } from '../diagnostics/record.ts';
import { readSources } from '../files.ts';
import { resultOfJob } from '../jobs.ts';
import type { CheckOptions, CheckResult } from './options.ts';

/** Compiles for the diagnostics alone: those of the files, or without files those of the systems. */
export async function check({ files = [], systems = [] }: CheckOptions): Promise<CheckResult> {
  const sources = readSources(files, systems);
  const [libraries, ownSystems] = files.length > 0 ? [systems, []] : [[], systems];
  const input = { sources, ownSystems };
  const diagnostics = await resultOfJob({ kind: 'check', input, systems: libraries });
  return { diagnostics, exitCode: diagnostics.some(isFailure) ? 1 : 0 };
}
