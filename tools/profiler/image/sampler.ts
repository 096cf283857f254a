import type { Profiler } from 'node:inspector';
import type { JobThread, Observer, Tool } from '../../../image/jobs/tool.ts';
import type { JobRequest } from '../../../image/protocol/jobs.ts';
import { PROFILER, type Recording } from '../protocol.ts';
import { standardNames } from './standard-names.ts';

const INTERVAL_MICROSECONDS = 1000;

/** A session with its own thread answers at once, so it can be used while the thread exits. */
function sampleThread(_request: JobRequest, thread: JobThread): Observer<Recording> {
  const inspector: typeof import('node:inspector') = thread.require('node:inspector');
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

export const profilerTool: Tool<never, Recording> = { key: PROFILER, observe: sampleThread };
