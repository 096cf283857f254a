// The terminal belongs to the main thread. Lisp runs in a worker, which can wait for a line in the
// middle of a computation, as the debugger must.

import type { MessagePort } from 'node:worker_threads';
import type { ToolKey } from '../../image/protocol/jobs.ts';

export type LispMessage =
  | { readonly kind: 'prompt'; readonly text: string }
  | { readonly kind: 'completions'; readonly names: string[] };

export type TerminalMessage =
  | { readonly kind: 'line'; readonly text: string }
  | { readonly kind: 'complete'; readonly prefix: string }
  | { readonly kind: 'cancel' }
  | { readonly kind: 'end' };

export interface TerminalLink {
  readonly port: MessagePort;
  /** Shared memory, indexed by `SENT` and `ACTIVITY`. */
  readonly flags: Int32Array;
}

/** Counts the terminal's messages, so that the worker has something to wait on. */
export const SENT = 0;
export const ACTIVITY = 1;

/** Only while the worker is `evaluating` does SIGINT stop it without ending the process. */
export const Activity = { idle: 0, evaluating: 1, interrupted: 2 } as const;

/** Once it has loaded the systems, the thread waits for a `ReplStart`. */
export const REPL: ToolKey<null, null> = { name: 'repl' };

export interface ReplStart {
  /** Undefined for piped input. */
  readonly terminal: TerminalLink | undefined;
}
