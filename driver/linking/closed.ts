import { ConscribeError } from '../../image/protocol/failure.ts';
import type { ClosedOptions } from '../options.ts';

/** What a job is to keep. Undefined unless the program is closed. */
export function namesToKeep({ closed, keep = [] }: ClosedOptions): readonly string[] | undefined {
  if (closed) return keep;
  if (keep.length > 0) throw new ConscribeError('--keep has no effect without --closed.');
  return undefined;
}
