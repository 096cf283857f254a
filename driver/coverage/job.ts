import {
  type JobOptions,
  type JobOutcome,
  type JobRequest,
  type Jobs,
  performJob,
} from '../jobs.ts';
import type { FileCoverage } from './data.ts';

/** Performs a job and, if there is a `directory`, reports its coverage there however it ends. */
export async function performCoveredJob<Kind extends keyof Jobs>(
  directory: string | undefined,
  request: JobRequest<Kind>,
  options: JobOptions<Kind> = {},
): Promise<JobOutcome<Kind>> {
  if (directory === undefined) return performJob(request, options);
  const { reportCoverage } = await import('./report.ts');
  let files: FileCoverage[] | undefined;
  const onObserved: JobOptions<Kind>['onObserved'] = ({ coverage }) => {
    files = coverage;
  };
  try {
    return await performJob({ ...request, observer: 'coverage' }, { ...options, onObserved });
  } finally {
    if (files !== undefined) reportCoverage(files, directory);
  }
}
