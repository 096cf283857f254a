import { equal } from '../conses/index.ts';
import { cl, type Integer, type LispSymbol, list, type Value, variable } from '../core/index.ts';
import { host } from '../host/index.ts';
import type { Pathname } from '../pathnames/index.ts';
import { symbolValue } from '../symbols/index.ts';
import { consoleOutput, flushStandardStreams } from './console.ts';
import { readableStream, toStream, writableStream } from './designators.ts';
import { toExternalFormat } from './encodings.ts';
import { BIVALENT_LAYOUT, FileStream } from './file-stream.ts';
import {
  isInputReady,
  peekCodeOf,
  readByteFrom,
  readCodeIfReady,
  readLineSingly,
  readLineText,
} from './input.ts';
import { finishOutput, freshLineOn, writeByte } from './output.ts';
import { LispStream } from './stream.ts';

// These classes share a file because the standard stream variables are made of them at start-up.

/** Passes input operations to one stream and output operations to another. */
abstract class ForwardingStream extends LispStream {
  abstract get source(): Value;
  abstract get target(): Value;

  override get isInput(): boolean {
    return toStream(this.source).isInput;
  }

  override get isOutput(): boolean {
    return toStream(this.target).isOutput;
  }

  override get elementType(): Value {
    const input = toStream(this.source).elementType;
    const output = toStream(this.target).elementType;
    return equal(input, output) ? input : list(cl('AND'), input, output);
  }

  override get externalFormat(): Value {
    return toStream(this.source).externalFormat;
  }

  override get column(): number {
    return toStream(this.target).column;
  }

  override writeText(text: string): void {
    writableStream(this.target).writeText(text);
  }

  override writeCode(code: number): void {
    writableStream(this.target).writeCode(code);
  }

  override writeByte(byte: Integer): void {
    writeByte(byte, this.target);
  }

  override freshLine(): boolean {
    return freshLineOn(writableStream(this.target));
  }

  override lineLength(): number | undefined {
    return toStream(this.target).lineLength?.();
  }

  override flush(): void {
    writableStream(this.target).flush();
  }

  override finish(): void {
    finishOutput(this.target);
  }

  override readCode(): number {
    return readableStream(this.source).readCode();
  }

  override unreadCode(code: number): void {
    readableStream(this.source).unreadCode(code);
  }

  override peekCode(): number {
    return peekCodeOf(readableStream(this.source));
  }

  override readCodeNoHang(): number | undefined {
    return readCodeIfReady(readableStream(this.source));
  }

  override readLine(): string {
    return readLineText(readableStream(this.source));
  }

  override readByte(): Integer | undefined {
    return readByteFrom(readableStream(this.source));
  }

  override listen(): boolean {
    return isInputReady(readableStream(this.source));
  }

  override clearInput(): void {
    readableStream(this.source).clearInput?.();
  }

  override isInteractive(): boolean {
    return toStream(this.source).isInteractive?.() ?? false;
  }
}

export class SynonymStream extends ForwardingStream {
  readonly symbol: LispSymbol;

  constructor(symbol: LispSymbol) {
    super();
    this.symbol = symbol;
  }

  override get typeName(): string {
    return 'synonym-stream';
  }

  get source(): Value {
    return symbolValue(this.symbol);
  }

  get target(): Value {
    return this.source;
  }

  override get pathname(): Pathname | undefined {
    return toStream(this.source).pathname;
  }

  override position(): number | undefined {
    return toStream(this.source).position?.();
  }

  override seek(position: number): boolean {
    return toStream(this.source).seek?.(position) ?? false;
  }

  override fileLength(): number | undefined {
    return toStream(this.source).fileLength?.();
  }
}

export class TwoWayStream extends ForwardingStream {
  readonly source: Value;
  readonly target: Value;

  constructor(source: Value, target: Value) {
    super();
    this.source = source;
    this.target = target;
  }

  override get typeName(): string {
    return 'two-way-stream';
  }
}

export class EchoStream extends ForwardingStream {
  readonly source: Value;
  readonly target: Value;
  /** Whether the next character was unread, and so has been echoed. */
  private isNextEchoed = false;

  constructor(source: Value, target: Value) {
    super();
    this.source = source;
    this.target = target;
  }

  override get typeName(): string {
    return 'echo-stream';
  }

  private echo(code: number): number {
    if (code >= 0 && !this.isNextEchoed) this.writeCode(code);
    this.isNextEchoed = false;
    return code;
  }

  override readCode(): number {
    return this.echo(super.readCode());
  }

  override readCodeNoHang(): number | undefined {
    const code = super.readCodeNoHang();
    return code === undefined ? code : this.echo(code);
  }

  override unreadCode(code: number): void {
    super.unreadCode(code);
    this.isNextEchoed = true;
  }

  override readLine(): string {
    return readLineSingly(this);
  }

  override readByte(): Integer | undefined {
    const byte = super.readByte();
    if (byte !== undefined) this.writeByte(byte);
    return byte;
  }
}

/** Standard input, which is opened when it is first used. */
class ConsoleInput extends ForwardingStream {
  private opened: FileStream | undefined;
  private isPolling = false;
  private wasIdle = false;

  get source(): FileStream {
    this.opened ??= new FileStream(
      {
        isSeekable: false,
        read: (into) => this.readFromHost(into),
        write() {},
        size: () => 0,
        close() {},
      },
      {
        isInput: true,
        isOutput: false,
        layout: BIVALENT_LAYOUT,
        format: { ...toExternalFormat(), replacement: 0xfffd },
      },
    );
    return this.opened;
  }

  get target(): Value {
    return this.source;
  }

  private readFromHost(into: Uint8Array): number {
    // A prompt has to show before the program waits for its answer.
    flushStandardStreams();
    const read = this.isPolling ? host.pollInput : host.readInput;
    const count = read ? read(into) : 0;
    this.wasIdle = count === undefined;
    return count ?? 0;
  }

  /** A host cannot poll a terminal, which is taken to have nothing. */
  private get wouldWait(): boolean {
    if (this.source.hasReadAhead) return false;
    if (this.isInteractive()) return true;
    this.isPolling = true;
    try {
      this.source.listen();
    } finally {
      this.isPolling = false;
    }
    return this.wasIdle;
  }

  override listen(): boolean {
    return !this.wouldWait && super.listen();
  }

  override readCodeNoHang(): number | undefined {
    return this.wouldWait ? undefined : this.readCode();
  }

  override clearInput(): void {
    if (this.isInteractive()) this.opened = undefined;
  }

  override isInteractive(): boolean {
    return host.isTerminal?.(0) ?? false;
  }

  override close(): void {}
}

export const consoleInput = new ConsoleInput();

export const $standardInput = variable(cl('*STANDARD-INPUT*'), consoleInput);
export const $terminalIo = variable(
  cl('*TERMINAL-IO*'),
  new TwoWayStream(consoleInput, consoleOutput),
);
export const $queryIo = variable(cl('*QUERY-IO*'), new SynonymStream($terminalIo));
export const $debugIo = variable(cl('*DEBUG-IO*'), new SynonymStream($terminalIo));
