import { closeSync, fstatSync } from 'node:fs';
import type { FileHandle } from '../host.ts';
import { readSome, writeAll } from './descriptors.ts';

export function handleOf(descriptor: number): FileHandle {
  return {
    descriptor,
    isSeekable: fstatSync(descriptor).isFile(),
    read: (into, position) => readSome(descriptor, into, position),
    write: (bytes, position) => writeAll(descriptor, bytes, position),
    size: () => fstatSync(descriptor).size,
    close: () => closeSync(descriptor),
  };
}
