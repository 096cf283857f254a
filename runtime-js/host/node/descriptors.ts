import { fstatSync, readSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';

/** For modules that few programs need and that would slow every start. */
export function loadLazily(name: 'node:os'): typeof import('node:os');
export function loadLazily(name: 'node:child_process'): typeof import('node:child_process');
export function loadLazily(name: 'node:net'): typeof import('node:net');
export function loadLazily(name: 'node:tty'): typeof import('node:tty');
export function loadLazily(name: 'node:util'): typeof import('node:util');
export function loadLazily(name: 'node:worker_threads'): typeof import('node:worker_threads');
export function loadLazily(name: string): unknown {
  return createRequire(process.execPath)(name);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

export function isTerminal(descriptor: number): boolean {
  // The first test spares a pipe or a file the loading of a module.
  return fstatSync(descriptor).isCharacterDevice() && loadLazily('node:tty').isatty(descriptor);
}

export function blockFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A pipe or terminal may have been made non-blocking by another process that shares it. */
function whenReady(transfer: () => number): number {
  for (;;) {
    const count = ifReady(transfer);
    if (count !== undefined) return count;
    blockFor(1);
  }
}

function ifReady(transfer: () => number): number | undefined {
  try {
    return transfer();
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === 'EOF') return 0;
    if (errorCode(error) !== 'EAGAIN') throw error;
    return undefined;
  }
}

/** Node has no `fcntl`. What lies under a socket can switch a descriptor's mode. */
interface ModeSwitch {
  readonly _handle?: { setBlocking(isBlocking: boolean): void };
}

let inputSwitch: ModeSwitch | undefined;

export function pollInput(into: Uint8Array): number | undefined {
  if (inputSwitch === undefined) {
    const status = fstatSync(0);
    const isPipe = status.isFIFO() || status.isSocket();
    const options = { fd: 0, readable: false, writable: false };
    inputSwitch = isPipe ? (new (loadLazily('node:net').Socket)(options) as ModeSwitch) : {};
  }
  inputSwitch._handle?.setBlocking(false);
  const count = ifReady(() => readSync(0, into));
  inputSwitch._handle?.setBlocking(true);
  return count;
}

export function readSome(descriptor: number, into: Uint8Array, position: number | null): number {
  return whenReady(() => readSync(descriptor, into, 0, into.length, position));
}

export function writeAll(descriptor: number, bytes: Uint8Array, position: number | null): void {
  for (let done = 0; done < bytes.length; ) {
    const at = position === null ? null : position + done;
    done += whenReady(() => writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}
