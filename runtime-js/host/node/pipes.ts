// Pipes to and from a program that runs beside Lisp. Lisp does not return to the event loop while it
// waits, so these are named pipes, which it can read and write as it does files.

import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { FileHandle } from '../host.ts';
import { errorCode, loadLazily, readSome, writeAll } from './descriptors.ts';

export interface PipeEnd extends FileHandle {
  /** Whether `read` would return at once. */
  isReady(): boolean;
}

/**
 * Lisp uses `polled`, which never blocks, so that its thread can always be interrupted. A program
 * expects to block, so it is given `descriptor`, which is the same end opened again.
 */
function pipeEnd(polled: number, descriptor: number): PipeEnd {
  let ahead: Uint8Array | undefined;
  return {
    descriptor,
    isSeekable: false,
    isReady() {
      const octet = new Uint8Array(1);
      try {
        ahead ??= octet.subarray(0, readSync(polled, octet));
      } catch (error) {
        if (errorCode(error) !== 'EAGAIN') throw error;
      }
      return ahead !== undefined;
    },
    read(into) {
      const octets = ahead;
      if (octets === undefined) return readSome(polled, into, null);
      ahead = undefined;
      into.set(octets);
      return octets.length;
    },
    write: (bytes) => writeAll(polled, bytes, null),
    size: () => 0,
    close() {
      closeSync(polled);
      closeSync(descriptor);
    },
  };
}

export function openPipe(): [reading: PipeEnd, writing: PipeEnd] {
  const folder = mkdtempSync(join(loadLazily('node:os').tmpdir(), 'conscribe-'));
  try {
    const path = join(folder, 'pipe');
    // The program may have changed its own PATH.
    const env = { PATH: `${process.env.PATH}:/usr/bin:/bin` };
    if (loadLazily('node:child_process').spawnSync('mkfifo', [path], { env }).status !== 0) {
      throw Object.assign(new Error('the command mkfifo is needed'), { code: 'ENOSYS' });
    }
    // In this order, none of them waits for the other end to be opened.
    const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;
    const [polledReading, writing, reading, polledWriting] = [
      O_RDONLY | O_NONBLOCK,
      O_WRONLY,
      O_RDONLY,
      O_WRONLY | O_NONBLOCK,
    ].map((flags) => openSync(path, flags));
    return [pipeEnd(polledReading, reading), pipeEnd(polledWriting, writing)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
