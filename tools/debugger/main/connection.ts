import type { Debugger, Runtime } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import type { Worker } from 'node:worker_threads';
import { AGENT, type Agent } from '../protocol.ts';

interface Message {
  readonly id?: number;
  readonly method?: string;
  readonly params?: Debugger.PausedEventDataType;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

/** Thrown to whoever is waiting for a program that has ended. */
export class ProgramEnded extends Error {}

/** Talks to a worker through the inspector of this process, which opens no port for it. */
export class Connection {
  private readonly session = new Session();
  private readonly replies = new Map<number, (message: Message) => void>();
  private readonly thread: Worker;
  private readonly ended: Promise<never>;
  private sessionId = '';
  private lastId = 0;
  private onPause: (() => void) | undefined;

  constructor(thread: Worker) {
    this.thread = thread;
    this.ended = new Promise((_, reject) => thread.once('exit', () => reject(new ProgramEnded())));
    this.ended.catch(() => {});
  }

  async open(): Promise<void> {
    const { session, thread } = this;
    session.connect();
    const attached = new Promise<string>((resolve) =>
      session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
        if (Number(/\d+/.exec(workerInfo.title)) === thread.threadId) resolve(sessionId);
      }),
    );
    session.on('NodeWorker.receivedMessageFromWorker', ({ params }) => {
      if (params.sessionId === this.sessionId) this.receive(JSON.parse(params.message));
    });
    await session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
    this.sessionId = await Promise.race([attached, this.ended]);
    await this.send('Debugger.enable');
  }

  close(): void {
    this.session.disconnect();
  }

  /** Lets the program start or go on, and waits until it stops. */
  async run(): Promise<void> {
    const isStarted = this.onPause !== undefined;
    const paused = new Promise<void>((resolve) => {
      this.onPause = resolve;
    });
    if (isStarted) await this.send('Debugger.resume');
    else this.thread.postMessage('start');
    await Promise.race([paused, this.ended]);
  }

  async ask<Name extends keyof Agent>(
    name: Name,
    ...args: Parameters<Agent[Name]>
  ): Promise<ReturnType<Agent[Name]>> {
    const expression = `globalThis.${AGENT}.${name}(...${JSON.stringify(args)})`;
    const { result, exceptionDetails } = (await this.send('Runtime.evaluate', {
      expression,
      returnByValue: true,
    })) as Runtime.EvaluateReturnType;
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  private async send(method: string, params: object = {}): Promise<unknown> {
    const id = ++this.lastId;
    const replied = new Promise<Message>((resolve) => this.replies.set(id, resolve));
    const message = JSON.stringify({ id, method, params });
    await this.session.post('NodeWorker.sendMessageToWorker', {
      sessionId: this.sessionId,
      message,
    });
    const { result, error } = await Promise.race([replied, this.ended]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  private receive(message: Message): void {
    if (message.id !== undefined) {
      this.replies.get(message.id)?.(message);
      this.replies.delete(message.id);
    } else if (message.method === 'Debugger.paused') {
      // A `debugger` statement in JavaScript that the program calls is not a stop of ours.
      if (message.params?.callFrames[0].functionName === 'pause') this.onPause?.();
      else this.send('Debugger.resume').catch(() => {});
    }
  }
}
