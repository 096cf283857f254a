import { receiveMessageOnPort } from 'node:worker_threads';
import { host } from '../../../runtime-js/index.ts';
import { SENT, type TerminalLink, type TerminalMessage } from '../protocol.ts';
import { completionsOf } from './completion.ts';

/** One or more whole lines, or the reason why there are none. */
export type Lines = { readonly text: string } | 'cancel' | 'end';

export interface LineSource {
  read(prompt: string): Lines;
  /** Lets timers and other callbacks run first. */
  readWhenIdle(prompt: string): Promise<Lines>;
  /** Says why, when there is no point in waiting any longer for a promise. */
  cancellation(): Promise<string>;
}

const CHUNK_BYTES = 16384;

export function pipedLines(): LineSource {
  const { readInput } = host;
  const decoder = new TextDecoder();
  const bytes = new Uint8Array(CHUNK_BYTES);
  const read = (): Lines => {
    let text = '';
    while (!text.endsWith('\n')) {
      const count = readInput?.(bytes) ?? 0;
      if (count === 0 && text === '') return 'end';
      text += count === 0 ? '\n' : decoder.decode(bytes.subarray(0, count), { stream: true });
    }
    return { text: text.replaceAll('\r\n', '\n') };
  };
  let giveUp: ((reason: string) => void) | undefined;
  // Another turn of the event loop keeps the thread alive for the forms that follow.
  process.on('beforeExit', () => setImmediate(() => giveUp?.('The promise can never settle.')));
  const cancellation = () =>
    new Promise<string>((resolve) => {
      giveUp = resolve;
    });
  return { read, readWhenIdle: async () => read(), cancellation };
}

export function terminalLines({ port, flags }: TerminalLink): LineSource {
  const arrived: Lines[] = [];
  let onArrival: (() => void) | undefined;
  const accept = (message: TerminalMessage): void => {
    if (message.kind === 'complete') {
      port.postMessage({ kind: 'completions', names: completionsOf(message.prefix) });
      return;
    }
    arrived.push(message.kind === 'line' ? { text: `${message.text}\n` } : message.kind);
    onArrival?.();
  };
  const arrival = () =>
    new Promise<void>((resolve) => {
      onArrival = resolve;
    });
  const ask = (text: string): void => {
    // All that can be waiting is a Ctrl-C that came too late for what it was meant to stop.
    while (receiveMessageOnPort(port));
    arrived.length = 0;
    port.postMessage({ kind: 'prompt', text });
  };
  port.on('message', accept);
  return {
    read(prompt) {
      ask(prompt);
      while (arrived.length === 0) {
        const sent = Atomics.load(flags, SENT);
        const received = receiveMessageOnPort(port);
        if (received) accept(received.message);
        else Atomics.wait(flags, SENT, sent);
      }
      return arrived.shift() as Lines;
    },
    // A callback may open the debugger meanwhile, which takes the lines that are meant for it.
    async readWhenIdle(prompt) {
      do {
        ask(prompt);
        await arrival();
      } while (arrived.length === 0);
      return arrived.shift() as Lines;
    },
    async cancellation() {
      do await arrival();
      while (arrived.length === 0);
      return 'Interrupted.';
    },
  };
}
