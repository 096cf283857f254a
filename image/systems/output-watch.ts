// Finds out whether loading a file prints anything.

import {
  flushStandardStreams,
  type Host,
  host,
  LispStream,
  withHost,
} from '../../runtime-js/index.ts';

let writeCount = 0;

/** The count when a file was last loaded. A `defvar` that printed as its file was compiled will not again. */
let lastCount = 0;

/** Stands for standard output while a build loads systems. */
export class DiscardedOutput extends LispStream {
  override get isOutput(): boolean {
    return true;
  }

  override writeText(): void {
    writeCount++;
  }

  override writeByte(): void {
    writeCount++;
  }

  /** Whether it writes depends on what the program will have printed. */
  override freshLine(): boolean {
    writeCount++;
    return false;
  }
}

export function printsDuring(body: () => void): boolean {
  const outer = host;
  const write: Host['write'] = (channel, data) => {
    writeCount++;
    outer.write(channel, data);
  };
  flushStandardStreams();
  withHost(Object.create(outer, { write: { value: write } }), () => {
    body();
    flushStandardStreams();
  });
  const prints = writeCount > lastCount;
  lastCount = writeCount;
  return prints;
}
