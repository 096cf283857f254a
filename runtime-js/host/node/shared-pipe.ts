// Node cannot give a child the same pipe twice, and has no call that makes one. So this opens a
// named pipe, which a thread empties while the child runs.

import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { MessagePort } from 'node:worker_threads';
import { loadLazily } from './descriptors.ts';

export interface SharedPipe {
  /** The end to write to. */
  readonly descriptor: number;
  /** Waits until every writer has closed it, and returns all that they wrote. */
  finish(): Uint8Array;
}

const READER_SOURCE = `
  const port = require('node:worker_threads').workerData;
  port.on('message', ([descriptor, done]) => {
    try {
      port.postMessage(require('node:fs').readFileSync(descriptor));
    } catch (error) {
      port.postMessage(error);
    }
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });`;

let readerPort: MessagePort | undefined;

function startReader(): MessagePort {
  const { MessageChannel, Worker } = loadLazily('node:worker_threads');
  const { port1, port2 } = new MessageChannel();
  new Worker(READER_SOURCE, {
    eval: true,
    workerData: port2,
    transferList: [port2],
    // It is to take no preloaded modules, and no part in this thread's output.
    execArgv: [],
    env: {},
    stdout: true,
    stderr: true,
  }).unref();
  return port1;
}

function readInBackground(descriptor: number): () => Uint8Array {
  readerPort ??= startReader();
  const port = readerPort;
  const done = new Int32Array(new SharedArrayBuffer(4));
  port.postMessage([descriptor, done]);
  return () => {
    Atomics.wait(done, 0, 0);
    const result = loadLazily('node:worker_threads').receiveMessageOnPort(port)?.message;
    if (result instanceof Error) throw result;
    return result;
  };
}

export function openSharedPipe(): SharedPipe {
  const folder = mkdtempSync(join(loadLazily('node:os').tmpdir(), 'conscribe-'));
  try {
    const path = join(folder, 'pipe');
    // Without `mkfifo` it is a plain file, which a child empties if it opens /dev/stderr to write.
    const isPipe = loadLazily('node:child_process').spawnSync('mkfifo', [path]).status === 0;
    // Opening one end of a pipe waits until the other is open.
    const bothEnds = openSync(path, 'a+');
    const reading = openSync(path, 'r');
    const descriptor = openSync(path, 'a');
    closeSync(bothEnds);
    const contents = isPipe ? readInBackground(reading) : () => readFileSync(reading);
    return {
      descriptor,
      finish() {
        closeSync(descriptor);
        try {
          return contents();
        } finally {
          closeSync(reading);
        }
      },
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
