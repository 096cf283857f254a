// Node cannot give a child the same pipe twice, and has no call that makes one. So this opens a
// named pipe, which a thread empties while the child runs.

import { closeSync, constants, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { MessagePort } from 'node:worker_threads';
import { loadLazily } from './descriptors.ts';

export interface SharedPipe {
  /** The end to write to. */
  readonly descriptor: number;
  /** Waits until every writer has closed it, and returns all that they wrote. */
  finish(): Uint8Array;
}

/**
 * It never blocks, so a pipe that an interrupt has abandoned holds up neither the next one nor the
 * end of the process. It polls because macOS does not announce the end of a named pipe.
 */
const READER_SOURCE = `
  const { readSync } = require('node:fs');
  const port = require('node:worker_threads').workerData;
  const block = Buffer.alloc(65536);
  port.on('message', ({ descriptor, done, reply }) => {
    const chunks = [];
    const answer = (result) => {
      reply.postMessage(result);
      Atomics.store(done, 0, 1);
      Atomics.notify(done, 0);
    };
    const drain = (idle) => {
      try {
        for (let count; (count = readSync(descriptor, block)) > 0; idle = 0) {
          chunks.push(Buffer.from(block.subarray(0, count)));
        }
        answer(Buffer.concat(chunks));
      } catch (error) {
        if (error.code === 'EAGAIN') setTimeout(drain, Math.min(idle / 10, 20), idle + 1);
        else answer(error);
      }
    };
    drain(0);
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
  const { MessageChannel, receiveMessageOnPort } = loadLazily('node:worker_threads');
  const { port1: replies, port2: reply } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  readerPort.postMessage({ descriptor, done, reply }, [reply]);
  return () => {
    Atomics.wait(done, 0, 0);
    const result = receiveMessageOnPort(replies)?.message;
    replies.close();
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
    const reading = openSync(path, constants.O_RDONLY | constants.O_CREAT | constants.O_NONBLOCK);
    const descriptor = openSync(path, 'a');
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
