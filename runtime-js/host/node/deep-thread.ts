// Node's main thread has room for some 11,000 small frames, and that cannot be changed once it has
// started. A worker gets the stack that it asks for.

import { createReadStream } from 'node:fs';
import { Writable } from 'node:stream';
import { isMainThread, Worker } from 'node:worker_threads';
import { host, type OutputChannel } from '../host.ts';
import { finishThreadsOnSignals } from './signals.ts';

const STACK_MEGABYTES = 64;

export function startDeepThread(
  entry: string | URL,
  argv: readonly string[],
  workerData?: unknown,
): Worker {
  // The thread writes to the descriptors itself, so nothing is piped through this one.
  return new Worker(entry, {
    argv: [...argv],
    workerData,
    stdout: true,
    stderr: true,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
}

/** Gives JavaScript code in a worker the real standard streams, in step with Lisp's output. */
export function connectStandardStreams(): void {
  const writer = (channel: OutputChannel) => (): Writable =>
    new Writable({
      write(bytes, _encoding, done) {
        host.write(channel, bytes);
        done();
      },
    });
  const streams = {
    stdin: () => createReadStream('', { fd: 0, autoClose: false }),
    stdout: writer(1),
    stderr: writer(2),
  };
  for (const [name, open] of Object.entries(streams)) {
    let stream: object | undefined;
    Object.defineProperty(process, name, { configurable: true, get: () => (stream ??= open()) });
  }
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
