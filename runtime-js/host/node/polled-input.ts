// Ctrl-C cannot end a read that blocks. So where it is to be a condition, input is polled for.

import { closeSync, constants, openSync, readSync } from 'node:fs';
import { hooks } from '../../core/index.ts';
import { blockFor, errorCode, isTerminal, pollInput, readSome } from './descriptors.ts';

const POLL_MILLISECONDS = 10;

/** The terminal is opened a second time, so that its own mode need not change. */
function pollTerminal(into: Uint8Array): number | undefined {
  const descriptor = openSync('/dev/stdin', constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return readSync(descriptor, into);
  } catch (error) {
    if (errorCode(error) !== 'EAGAIN') throw error;
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

export function readInput(into: Uint8Array): number {
  if (!hooks.isInterruptible) return readSome(0, into, null);
  const poll = process.platform === 'linux' && isTerminal(0) ? pollTerminal : pollInput;
  for (;;) {
    const count = poll(into);
    if (count !== undefined) return count;
    blockFor(POLL_MILLISECONDS);
  }
}
