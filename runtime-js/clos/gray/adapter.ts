import { toCode } from '../../characters/index.ts';
import {
  character,
  collectValues,
  hooks,
  type Integer,
  keyword,
  lispString,
  toBoolean,
  type Value,
} from '../../core/index.ts';
import { LispStream } from '../../streams/stream.ts';
import { stringText } from '../../strings/index.ts';
import { classOf, inheritsFrom } from '../class-of.ts';
import { installClos, isStandardObject } from '../install.ts';
import { provideStandardClasses } from '../system-classes.ts';
import * as gray from './generics.ts';
import { STREAM_GENERICS, streamGenericNamed } from './standard-functions.ts';

function codeOrEnd(result: Value): number {
  return result === gray.END_OF_STREAM ? -1 : toCode(result);
}

function asNumber(result: Value): number | undefined {
  return typeof result === 'number' ? result : undefined;
}

/** Lets the built-in stream functions work on an instance, by calling the Gray protocol. */
class GrayStream extends LispStream {
  private readonly instance: Value;

  constructor(instance: Value) {
    super();
    this.instance = instance;
    Object.defineProperty(this, 'isOpen', { get: () => this.ask('OPEN-STREAM-P') !== null });
  }

  private ask(name: keyof typeof STREAM_GENERICS, ...args: Value[]): Value {
    return STREAM_GENERICS[name]()(this.instance, ...args);
  }

  override get lispObject(): Value {
    return this.instance;
  }

  override get isInput(): boolean {
    return this.ask('INPUT-STREAM-P') !== null;
  }

  override get isOutput(): boolean {
    return this.ask('OUTPUT-STREAM-P') !== null;
  }

  override get elementType(): Value {
    return this.ask('STREAM-ELEMENT-TYPE');
  }

  override get column(): number {
    return asNumber(gray.streamLineColumnGeneric()(this.instance)) ?? -1;
  }

  override isInteractive(): boolean {
    return this.ask('INTERACTIVE-STREAM-P') !== null;
  }

  override close(abort: boolean): void {
    this.ask('CLOSE', keyword('ABORT'), toBoolean(abort));
  }

  override writeText(text: string): void {
    const string = lispString(text);
    gray.streamWriteStringGeneric()(this.instance, string, 0, string.length);
  }

  override writeCode(code: number): void {
    gray.streamWriteCharGeneric()(this.instance, character(code));
  }

  override writeByte(byte: Integer): void {
    gray.streamWriteByteGeneric()(this.instance, byte);
  }

  override writeElements(sequence: Value, start: number, end: number): boolean {
    gray.streamWriteSequenceGeneric()(this.instance, sequence, start, end);
    return true;
  }

  override terpri(): void {
    gray.streamTerpriGeneric()(this.instance);
  }

  override freshLine(): boolean {
    return gray.streamFreshLineGeneric()(this.instance) !== null;
  }

  override lineLength(): number | undefined {
    return asNumber(gray.streamLineLengthGeneric()(this.instance));
  }

  override flush(): void {
    gray.streamForceOutputGeneric()(this.instance);
  }

  override finish(): void {
    gray.streamFinishOutputGeneric()(this.instance);
  }

  override clearOutput(): void {
    gray.streamClearOutputGeneric()(this.instance);
  }

  override readCode(): number {
    return codeOrEnd(gray.streamReadCharGeneric()(this.instance));
  }

  override unreadCode(code: number): void {
    gray.streamUnreadCharGeneric()(this.instance, character(code));
  }

  override peekCode(): number {
    return codeOrEnd(gray.streamPeekCharGeneric()(this.instance));
  }

  override readCodeNoHang(): number | undefined {
    const result = gray.streamReadCharNoHangGeneric()(this.instance);
    return result === null ? undefined : codeOrEnd(result);
  }

  override readLine(): string {
    const [line = null, isAtEnd = null] = collectValues(
      gray.streamReadLineGeneric()(this.instance),
    );
    if (line === null || line === gray.END_OF_STREAM) return '';
    return stringText(line) + (isAtEnd === null ? '\n' : '');
  }

  override readByte(): Integer | undefined {
    const result = gray.streamReadByteGeneric()(this.instance);
    return result === gray.END_OF_STREAM ? undefined : (result as Integer);
  }

  override readElements(sequence: Value, start: number, end: number): number {
    return asNumber(gray.streamReadSequenceGeneric()(this.instance, sequence, start, end)) ?? start;
  }

  override listen(): boolean {
    return gray.streamListenGeneric()(this.instance) !== null;
  }

  override clearInput(): void {
    gray.streamClearInputGeneric()(this.instance);
  }

  override position(): number | undefined {
    return asNumber(gray.streamFilePositionGeneric()(this.instance));
  }

  override seek(position: number): boolean {
    const target = position === Infinity ? keyword('END') : position;
    return gray.streamFilePositionGeneric()(this.instance, target) !== null;
  }
}

const adapters = new WeakMap<object, GrayStream>();

function adaptStream(value: Value): LispStream | undefined {
  if (!isStandardObject(value) || !inheritsFrom(classOf(value), 'stream')) return undefined;
  const adapter = adapters.get(value) ?? new GrayStream(value);
  adapters.set(value, adapter);
  return adapter;
}

export const GRAY_CLASSES: Record<string, string> = {
  'ext:fundamental-stream': 'standard-object stream',
  'ext:fundamental-input-stream': 'ext:fundamental-stream',
  'ext:fundamental-output-stream': 'ext:fundamental-stream',
  'ext:fundamental-character-stream': 'ext:fundamental-stream',
  'ext:fundamental-binary-stream': 'ext:fundamental-stream',
  'ext:fundamental-character-input-stream':
    'ext:fundamental-input-stream ext:fundamental-character-stream',
  'ext:fundamental-character-output-stream':
    'ext:fundamental-output-stream ext:fundamental-character-stream',
  'ext:fundamental-binary-input-stream':
    'ext:fundamental-input-stream ext:fundamental-binary-stream',
  'ext:fundamental-binary-output-stream':
    'ext:fundamental-output-stream ext:fundamental-binary-stream',
};

export function installGrayStreams(): void {
  installClos();
  provideStandardClasses(GRAY_CLASSES);
  hooks.adaptStream = adaptStream;
  hooks.genericCounterpart = streamGenericNamed;
}
