import { isatty } from 'node:tty';
import type { Worker } from 'node:worker_threads';
import { Terminal } from '../../tools/repl/main/terminal.ts';
import { REPL, type ReplStart } from '../../tools/repl/protocol.ts';
import { performToolJob } from '../jobs/tools.ts';
import type { SystemOptions } from '../options.ts';

/** Runs a REPL on this process's standard streams, and returns its exit code. */
export async function repl(
  { systems, asSbcl, tailCalls }: SystemOptions,
  args: readonly string[],
): Promise<number> {
  const terminal = isatty(0) && isatty(1) ? new Terminal() : undefined;
  const start: ReplStart = { terminal: terminal?.link };
  const drive = (_result: null, thread: Worker): void =>
    thread.postMessage(start, terminal ? [terminal.link.port] : []);
  try {
    return (
      await performToolJob(REPL, { input: null, systems, asSbcl, tailCalls }, { args, drive })
    ).exitCode;
  } finally {
    terminal?.close();
  }
}
