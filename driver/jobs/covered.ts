import type { JobRequest, Jobs } from '../../image/protocol/jobs.ts';
import { COVERAGE, type FileCoverage } from '../../tools/coverage/protocol.ts';
import { type JobOptions, type JobOutcome, performJob } from './perform.ts';
import { performObservedJob } from './tools.ts';

/** Performs a job and, if there is a `directory`, reports its coverage there however it ends. */
export async function performCoveredJob<Kind extends keyof Jobs>(
  directory: string | undefined,
  request: JobRequest<Kind>,
  options: JobOptions<Kind> = {},
): Promise<JobOutcome<Kind>> {
  if (directory === undefined) return performJob(request, options);
  const { reportCoverage } = await import('../../tools/coverage/main/report.ts');
  let files: FileCoverage[] | undefined;
  try {
    return await performObservedJob(COVERAGE, request, options, (observed) => {
      files = observed;
    });
  } finally {
    if (files !== undefined) reportCoverage(files, directory);
  }
}
