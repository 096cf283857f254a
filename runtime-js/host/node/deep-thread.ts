// Node's main thread has room for some 11,000 small frames, and that cannot be changed once it has
// started. A worker gets the stack that it asks for.

import { isMainThread, Worker } from 'node:worker_threads';
import { finishThreadsOnSignals, PROGRAM_THREAD } from './signals.ts';
import { connectStandardStreams } from './standard-streams.ts';

const STACK_MEGABYTES = 64;

export function startDeepThread(
  entry: string | URL,
  argv: readonly string[],
  workerData?: unknown,
): Worker {
  // The thread writes to the descriptors itself, so nothing is piped through this one.
  return new Worker(entry, {
    name: PROGRAM_THREAD,
    argv: [...argv],
    workerData,
    stdout: true,
    stderr: true,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
}

/** Starts the module again on a deep stack and returns true, unless that is where it is running. */
export function movesToDeepThread(moduleUrl: string): boolean {
  if (isMainThread) {
    finishThreadsOnSignals();
    startDeepThread(new URL(moduleUrl), process.argv.slice(2)).on('exit', (code) => {
      process.exitCode = code;
    });
  } else {
    connectStandardStreams();
  }
  return isMainThread;
}
