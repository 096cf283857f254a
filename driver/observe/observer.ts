import type { FileCoverage } from '../coverage/data.ts';
import type { Recording } from '../profile/sampler.ts';

/** Is made before a job compiles anything, and watches the program in the job's thread. */
export interface Observer<Observation> {
  /** Called just before the program runs. */
  start(): void;
  /** Called as the thread exits. */
  finish(): Observation;
}

export interface Observations {
  coverage: FileCoverage[];
  profile: Recording;
}
