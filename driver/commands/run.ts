import { readSources } from '../../image/disk/files.ts';
import { performCoveredJob } from '../jobs/covered.ts';
import { performJob } from '../jobs/perform.ts';
import { programCacheFor } from '../jobs/program-cache.ts';
import { link } from '../linking/runnable.ts';
import type {
  EvaluateOptions,
  EvaluateResult,
  RunOptions,
  RunResult,
  TestOptions,
} from '../options.ts';

/** Compiles files and runs them in a thread of their own, on this process's standard streams. */
export async function run({
  files = [],
  systems,
  asSbcl,
  tailCalls,
  args,
  coverage,
}: RunOptions): Promise<RunResult> {
  const input = readSources(files, systems);
  const isCached = !(coverage || systems?.length || asSbcl?.length);
  const cache = isCached ? programCacheFor(input, tailCalls) : undefined;
  const { exitCode } = await performCoveredJob(
    coverage,
    { kind: 'run', input, systems, asSbcl, tailCalls, isProgram: true },
    { args, link, cache },
  );
  return { exitCode };
}

/** Evaluates forms in a fresh image. It rejects if they leave an error unhandled. */
export async function evaluate({
  form,
  systems,
  asSbcl,
  tailCalls,
  args,
}: EvaluateOptions): Promise<EvaluateResult> {
  const input = { name: '<eval>', text: form };
  const { result, exitCode } = await performJob(
    { kind: 'evaluate', input, systems, asSbcl, tailCalls },
    { args },
  );
  return { values: result ?? [], exitCode };
}

/** Performs `test-op` on a system. It rejects if that signals an error. */
export async function test({
  system,
  asSbcl,
  tailCalls,
  coverage,
}: TestOptions): Promise<RunResult> {
  const { exitCode } = await performCoveredJob(coverage, {
    kind: 'test',
    input: system,
    asSbcl,
    tailCalls,
  });
  return { exitCode };
}
