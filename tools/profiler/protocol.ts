import type { Profiler } from 'node:inspector';
import type { ToolKey } from '../../image/protocol/jobs.ts';

export const PROFILER: ToolKey<never, Recording> = { name: 'profiler' };

export interface Recording {
  readonly profile: Profiler.Profile;
  /** The Lisp names of the runtime's exports. */
  readonly standardNames: ReadonlyMap<string, string>;
}
