// Jobs that a tool performs or watches. Its key gives their types.

import type { Worker } from 'node:worker_threads';
import type { JobRequest, Jobs, ToolKey } from '../../image/protocol/jobs.ts';
import { type JobOptions, type JobOutcome, performJob, resultOfJob } from './perform.ts';

type ToolRequest<Input> = Omit<JobRequest, 'kind' | 'tool' | 'input'> & { readonly input: Input };

interface ToolJobOptions<Result> extends Pick<JobOptions<'tool'>, 'args'> {
  /** Takes charge of the thread once it has given its result. */
  drive(result: Result, thread: Worker): void;
}

export function performToolJob<Input, Result>(
  tool: ToolKey<Input, Result>,
  request: ToolRequest<Input>,
  options: ToolJobOptions<Result>,
): Promise<JobOutcome<'tool'>> {
  return performJob({ ...request, kind: 'tool', tool }, options as JobOptions<'tool'>);
}

export function resultOfTool<Input, Result>(
  tool: ToolKey<Input, Result>,
  input: Input,
  settings?: Pick<JobRequest, 'tailCalls'>,
): Promise<Result> {
  return resultOfJob({ ...settings, kind: 'tool', tool, input }) as Promise<Result>;
}

/** `onObserved` is called as the thread exits, also if the job then fails. */
export function performObservedJob<Kind extends keyof Jobs, Result>(
  tool: ToolKey<never, Result>,
  request: JobRequest<Kind>,
  options: JobOptions<Kind>,
  onObserved: (observed: Result) => void,
): Promise<JobOutcome<Kind>> {
  return performJob(
    { ...request, tool },
    { ...options, onObserved: (observed) => onObserved(observed as Result) },
  );
}
