import { cl, type Integer, outsideText, variable } from '../core/index.ts';
import { host, type OutputChannel } from '../host/host.ts';
import { columnAfter, LispStream } from './stream.ts';

const BUFFER_LIMIT = 16384;

/**
 * Standard output or error. As in SBCL, a line is written as soon as it is complete, so an
 * interrupted program loses none, and it takes octets as well as characters.
 */
export class ConsoleOutput extends LispStream {
  readonly channel: OutputChannel;
  // At most one of the two buffers holds anything.
  private text = '';
  private octets: number[] = [];
  private currentColumn = 0;
  private isFlushQueued = false;

  constructor(channel: OutputChannel) {
    super();
    this.channel = channel;
  }

  override get isOutput(): boolean {
    return true;
  }

  override get column(): number {
    return this.currentColumn;
  }

  override writeText(text: string): void {
    if (this.octets.length > 0) this.flush();
    this.currentColumn = columnAfter(this.currentColumn, text);
    const lineEnd = text.lastIndexOf('\n') + 1;
    if (lineEnd > 0) {
      this.text += text.slice(0, lineEnd);
      this.flush();
    }
    this.text += text.slice(lineEnd);
    this.flushInTime(this.text.length);
  }

  override writeByte(byte: Integer): void {
    if (this.text !== '') this.flush();
    this.flushInTime(this.octets.push(Number(byte)));
  }

  /** What is left over goes out when control returns to the event loop. */
  private flushInTime(buffered: number): void {
    if (buffered > BUFFER_LIMIT) {
      this.flush();
    } else if (buffered > 0 && !this.isFlushQueued) {
      this.isFlushQueued = true;
      Promise.resolve().then(() => {
        this.isFlushQueued = false;
        this.flush();
      });
    }
  }

  override lineLength(): number {
    return 80;
  }

  override flush(): void {
    const data = outsideText(this.text) || new Uint8Array(this.octets);
    this.text = '';
    this.octets.length = 0;
    if (data.length > 0) host.write(this.channel, data);
  }

  override close(): void {
    this.flush();
  }

  override isInteractive(): boolean {
    return host.isTerminal?.(this.channel) ?? false;
  }
}

export const consoleOutput: LispStream = new ConsoleOutput(1);
const consoleErrorOutput: LispStream = new ConsoleOutput(2);

export const $standardOutput = variable(cl('*STANDARD-OUTPUT*'), consoleOutput);
export const $errorOutput = variable(cl('*ERROR-OUTPUT*'), consoleErrorOutput);
export const $traceOutput = variable(cl('*TRACE-OUTPUT*'), consoleOutput);

export function flushStandardStreams(): void {
  consoleOutput.flush();
  consoleErrorOutput.flush();
}
