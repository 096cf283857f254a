import { typeError } from '../conditions/index.ts';
import {
  arrayToList,
  type Integer,
  type List,
  symbolAsValue,
  T,
  type Value,
} from '../core/index.ts';
import { toSymbol } from '../symbols/index.ts';
import { asStream, readableStream, toStream, writableStream } from './designators.ts';
import { isInputReady, peekCodeOf, readByteFrom } from './input.ts';
import { finishOutput, freshLineOn, writeByte } from './output.ts';
import { LispStream } from './stream.ts';
import { EchoStream, SynonymStream, TwoWayStream } from './terminal.ts';

class BroadcastStream extends LispStream {
  readonly targets: Value[];

  constructor(targets: Value[]) {
    super();
    this.targets = targets;
  }

  /** The component that answers questions about the stream. */
  private get last(): LispStream | undefined {
    return asStream(this.targets.at(-1) ?? null);
  }

  override get typeName(): string {
    return 'broadcast-stream';
  }

  override get isOutput(): boolean {
    return true;
  }

  override get elementType(): Value {
    return this.last?.elementType ?? T;
  }

  override get externalFormat(): Value {
    return this.last?.externalFormat ?? super.externalFormat;
  }

  override get column(): number {
    return this.last?.column ?? 0;
  }

  override writeText(text: string): void {
    for (const target of this.targets) writableStream(target).writeText(text);
  }

  override writeByte(byte: Integer): void {
    for (const target of this.targets) writeByte(byte, target);
  }

  override freshLine(): boolean {
    return this.targets.map(writableStream).map(freshLineOn).at(-1) ?? false;
  }

  override flush(): void {
    for (const target of this.targets) writableStream(target).flush();
  }

  override finish(): void {
    for (const target of this.targets) finishOutput(target);
  }

  override position(): number | undefined {
    return this.last === undefined ? 0 : this.last.position?.();
  }

  override seek(position: number): boolean {
    return this.targets.map((target) => toStream(target).seek?.(position)).at(-1) ?? false;
  }

  override fileLength(): number | undefined {
    return this.last === undefined ? 0 : this.last.fileLength?.();
  }

  override encodedLength(text: string): number {
    return this.last?.encodedLength?.(text) ?? 1;
  }
}

class ConcatenatedStream extends LispStream {
  /** Those that have not been read to their end. */
  readonly sources: Value[];

  constructor(sources: Value[]) {
    super();
    this.sources = sources;
  }

  override get typeName(): string {
    return 'concatenated-stream';
  }

  override get isInput(): boolean {
    return true;
  }

  override get elementType(): Value {
    return asStream(this.sources[0] ?? null)?.elementType ?? null;
  }

  private fromFirstUnfinished<Item>(take: (source: LispStream) => Item, end: Item): Item {
    for (; this.sources.length > 0; this.sources.shift()) {
      const item = take(readableStream(this.sources[0]));
      if (item !== end) return item;
    }
    return end;
  }

  override readCode(): number {
    return this.fromFirstUnfinished((source) => source.readCode(), -1);
  }

  override peekCode(): number {
    return this.fromFirstUnfinished(peekCodeOf, -1);
  }

  override readByte(): Integer | undefined {
    return this.fromFirstUnfinished(readByteFrom, undefined);
  }

  override unreadCode(code: number): void {
    if (this.sources.length > 0) readableStream(this.sources[0]).unreadCode(code);
  }

  override listen(): boolean {
    return this.sources.map(readableStream).some(isInputReady);
  }
}

function checkedSource(value: Value): Value {
  return readableStream(value).lispObject;
}

function checkedTarget(value: Value): Value {
  return writableStream(value).lispObject;
}

export function makeBroadcastStream(...targets: Value[]): LispStream {
  return new BroadcastStream(targets.map(checkedTarget));
}

export function broadcastStreamStreams(stream: Value): List {
  if (stream instanceof BroadcastStream) return arrayToList(stream.targets);
  return typeError(stream, 'broadcast-stream');
}

export function makeConcatenatedStream(...sources: Value[]): LispStream {
  return new ConcatenatedStream(sources.map(checkedSource));
}

export function concatenatedStreamStreams(stream: Value): List {
  if (stream instanceof ConcatenatedStream) return arrayToList(stream.sources);
  return typeError(stream, 'concatenated-stream');
}

export function makeSynonymStream(symbol: Value): LispStream {
  return new SynonymStream(toSymbol(symbol));
}

export function synonymStreamSymbol(stream: Value): Value {
  if (stream instanceof SynonymStream) return symbolAsValue(stream.symbol);
  return typeError(stream, 'synonym-stream');
}

export function makeTwoWayStream(source: Value, target: Value): LispStream {
  return new TwoWayStream(checkedSource(source), checkedTarget(target));
}

export function twoWayStreamInputStream(stream: Value): Value {
  return stream instanceof TwoWayStream ? stream.source : typeError(stream, 'two-way-stream');
}

export function twoWayStreamOutputStream(stream: Value): Value {
  return stream instanceof TwoWayStream ? stream.target : typeError(stream, 'two-way-stream');
}

export function makeEchoStream(source: Value, target: Value): LispStream {
  return new EchoStream(checkedSource(source), checkedTarget(target));
}

export function echoStreamInputStream(stream: Value): Value {
  return stream instanceof EchoStream ? stream.source : typeError(stream, 'echo-stream');
}

export function echoStreamOutputStream(stream: Value): Value {
  return stream instanceof EchoStream ? stream.target : typeError(stream, 'echo-stream');
}
