import type { Profiler } from 'node:inspector';
import { createRequire } from 'node:module';
import type { Observer } from '../observe/observer.ts';

export interface Recording {
  readonly profile: Profiler.Profile;
  /** The Lisp names of the runtime's exports. */
  readonly standardNames: ReadonlyMap<string, string>;
}

const INTERVAL_MICROSECONDS = 1000;

/** A session with its own thread answers at once, so it can be used while the thread exits. */
export function sampleThread(standardNames: () => Map<string, string>): Observer<Recording> {
  // Required here, so that other jobs do not wait for it to load.
  const inspector: typeof import('node:inspector') = createRequire(import.meta.url)(
    'node:inspector',
  );
  const session = new inspector.Session();
  return {
    start() {
      session.connect();
      session.post('Profiler.enable');
      session.post('Profiler.setSamplingInterval', { interval: INTERVAL_MICROSECONDS });
      session.post('Profiler.start');
    },
    finish() {
      let profile: Profiler.Profile = { nodes: [], startTime: 0, endTime: 0 };
      session.post('Profiler.stop', (_error, result) => {
        profile = result.profile;
      });
      session.disconnect();
      return { profile, standardNames: standardNames() };
    },
  };
}
