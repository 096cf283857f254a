import { readSources } from '../files.ts';
import { performJob, resultOfJob } from '../jobs.ts';
import type {
  EvaluateOptions,
  EvaluateResult,
  InspectOptions,
  RunOptions,
  RunResult,
} from './options.ts';

/** Compiles files and runs them in a thread of their own, on this process's standard streams. */
export async function run({ files, args }: RunOptions): Promise<RunResult> {
  const { exitCode } = await performJob({ kind: 'run', input: readSources(files) }, args);
  return { exitCode };
}

/** Evaluates forms in a fresh image. It rejects if they leave an error unhandled. */
export async function evaluate({ form, args }: EvaluateOptions): Promise<EvaluateResult> {
  const input = { name: '<eval>', text: form };
  const { result, exitCode } = await performJob({ kind: 'evaluate', input }, args);
  return { values: result ?? [], exitCode };
}

/** A file as the compiler sees it at one stage. */
export async function inspect({ file, stage }: InspectOptions): Promise<string> {
  const [source] = readSources([file]);
  return resultOfJob({ kind: 'inspect', input: { source, stage } });
}
