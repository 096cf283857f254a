import { type CompleterResult, createInterface, type Interface } from 'node:readline';
import { MessageChannel } from 'node:worker_threads';
import {
  ACTIVITY,
  Activity,
  type LispMessage,
  SENT,
  type TerminalLink,
  type TerminalMessage,
} from '../protocol.ts';
import { addToHistory, HISTORY_SIZE, readHistory } from './history.ts';

const LAST_TOKEN = /[^\s()'`,"#;]*$/;
/** What a shell reports for a program that Ctrl-C has ended. */
const INTERRUPTED_STATUS = 130;

/** The line editor, which serves the thread that runs Lisp. */
export class Terminal {
  private readonly channel = new MessageChannel();
  private readonly flags = new Int32Array(new SharedArrayBuffer(8));
  readonly link: TerminalLink = { port: this.channel.port2, flags: this.flags };
  private readonly typedAhead: TerminalMessage[] = [];
  private readonly history = readHistory();
  private editor: Interface | undefined;
  private isLineWanted = false;
  private isCancelPending = false;
  private onCompletions: ((names: string[]) => void) | undefined;

  constructor() {
    this.channel.port1.on('message', (message: LispMessage) => {
      if (message.kind === 'prompt') this.prompt(message.text);
      else this.onCompletions?.(message.names);
    });
  }

  close(): void {
    this.editor?.removeAllListeners('close').close();
    this.channel.port1.close();
  }

  private openEditor(): Interface {
    return createInterface({
      input: process.stdin,
      output: process.stdout,
      history: this.history,
      historySize: HISTORY_SIZE,
      completer: (line: string, done: (error: null, result: CompleterResult) => void) =>
        this.complete(line, (result) => done(null, result)),
    })
      .on('line', (text) => {
        addToHistory(text);
        this.deliver({ kind: 'line', text });
      })
      .on('SIGINT', () => this.interrupt())
      .on('close', () => {
        // Ctrl-D may only be leaving the debugger, and then the next prompt opens another editor.
        this.editor = undefined;
        process.stdout.write('\n');
        this.deliver({ kind: 'end' });
      });
  }

  private prompt(text: string): void {
    this.isCancelPending = false;
    const ready = this.typedAhead.shift();
    if (ready) {
      this.send(ready);
      return;
    }
    this.isLineWanted = true;
    this.editor ??= this.openEditor();
    this.editor.setPrompt(text);
    this.editor.prompt(true);
  }

  private deliver(message: TerminalMessage): void {
    if (this.isLineWanted) this.send(message);
    else this.typedAhead.push(message);
    this.isLineWanted = false;
  }

  private send(message: TerminalMessage): void {
    this.channel.port1.postMessage(message);
    Atomics.add(this.flags, SENT, 1);
    Atomics.notify(this.flags, SENT);
  }

  private complete(line: string, done: (result: CompleterResult) => void): void {
    const prefix = LAST_TOKEN.exec(line)?.[0] ?? '';
    this.onCompletions = (names) => done([names, prefix]);
    if (prefix === '' || !this.isLineWanted) this.onCompletions([]);
    else this.send({ kind: 'complete', prefix });
  }

  private interrupt(): void {
    if (this.editor?.line) {
      this.editor.write(null, { ctrl: true, name: 'e' });
      this.editor.write(null, { ctrl: true, name: 'u' });
    }
    process.stdout.write('^C\n');
    this.typedAhead.length = 0;
    this.isLineWanted = false;
    const { evaluating, interrupted } = Activity;
    if (Atomics.compareExchange(this.flags, ACTIVITY, evaluating, interrupted) === evaluating) {
      process.kill(process.pid, 'SIGINT');
    } else if (this.isCancelPending) {
      // A callback is looping, and nothing can stop that alone.
      this.close();
      process.exit(INTERRUPTED_STATUS);
    } else {
      this.isCancelPending = true;
      this.send({ kind: 'cancel' });
    }
  }
}
