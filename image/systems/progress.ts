import { basename } from 'node:path';
import { flushStandardStreams, host } from '../../runtime-js/index.ts';

const CLEAR_LINE = '\r\x1b[K';

/** A line that wrapped could not be cleared. */
const WIDTH = 72;

let expected = 0;
let reached = 0;

export function expectFiles(count: number): void {
  if (reached >= expected) [reached, expected] = [0, 0];
  expected += count;
}

export function countFile(): void {
  reached++;
}

/** On a terminal, shows which file is being compiled for as long as that takes. */
export function withProgress<Result>(system: string, path: string, compile: () => Result): Result {
  if (!host.isTerminal?.(2)) return compile();
  const count = expected > 0 ? `[${Math.min(reached, expected)}/${expected}] ` : '';
  const line = `${count}Compiling ${system}: ${basename(path)}`;
  flushStandardStreams();
  // The cursor goes back to the start, so that a message takes the line's place.
  host.write(2, `${CLEAR_LINE}${line.slice(0, WIDTH)}\r`);
  try {
    return compile();
  } finally {
    host.write(2, CLEAR_LINE);
  }
}
