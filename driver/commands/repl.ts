import { once } from 'node:events';
import { isatty } from 'node:tty';
import { distPath, packageRoot } from '../installation.ts';
import { startDeepThread } from '../program/deep-thread.ts';
import type { ReplRequest } from '../repl/protocol.ts';
import { Terminal } from '../repl/terminal.ts';

/** Runs a REPL on this process's standard streams, and returns its exit code. */
export async function repl(systems: readonly string[], args: readonly string[]): Promise<number> {
  const terminal = isatty(0) && isatty(1) ? new Terminal() : undefined;
  const request: ReplRequest = { root: packageRoot(), systems, terminal: terminal?.link };
  const thread = startDeepThread(distPath('repl.cjs'), args);
  thread.postMessage(request, terminal ? [terminal.link.port] : []);
  try {
    const [exitCode] = await once(thread, 'exit');
    return exitCode;
  } finally {
    terminal?.close();
  }
}
