import { typeError } from '../conditions/index.ts';
import {
  character,
  cl,
  type Integer,
  lispString,
  list,
  normalizeInteger,
  textOfCode,
  unitsOfCode,
  type Value,
} from '../core/index.ts';
import type { FileHandle } from '../host/index.ts';
import type { Pathname } from '../pathnames/index.ts';
import { streamError, wrongElementType } from './designators.ts';
import { decodeCode, type ExternalFormat, encodeCode, INVALID_CODE } from './encodings.ts';
import { OctetBuffer } from './octet-buffer.ts';
import { encodeText, toOctet } from './octets.ts';
import { columnAfter, LispStream, NEWLINE_CODE } from './stream.ts';

/** What a stream holds. Integers are stored with the least significant octet first. */
export interface ElementLayout {
  readonly hasCharacters: boolean;
  readonly hasIntegers: boolean;
  /** In octets. */
  readonly size: number;
  readonly isSigned: boolean;
}

/** Characters and octets alike, as `:element-type :default` gives. */
export const BIVALENT_LAYOUT: ElementLayout = {
  hasCharacters: true,
  hasIntegers: true,
  size: 1,
  isSigned: false,
};

export interface FileStreamOptions {
  readonly isInput: boolean;
  readonly isOutput: boolean;
  readonly layout: ElementLayout;
  readonly format: ExternalFormat;
  /** Standard input has none. */
  readonly pathname?: Pathname;
  /** Called once the handle is closed. */
  readonly onClose?: (abort: boolean) => void;
}

export class FileStream extends LispStream {
  readonly buffer: OctetBuffer;
  private readonly options: FileStreamOptions;
  private readonly isAsciiCompatible: boolean;
  private currentColumn = 0;
  /** A character that has been unread, or -1. */
  private pendingCode = -1;
  /** Where the last character read began. */
  private lastStart = 0;

  constructor(handle: FileHandle, options: FileStreamOptions) {
    super();
    this.buffer = new OctetBuffer(handle);
    this.options = options;
    this.isAsciiCompatible = options.layout.hasCharacters && options.format.isAsciiCompatible;
  }

  override get typeName(): string {
    return 'file-stream';
  }

  override summary(): string {
    return `for "${this.pathname?.namestring ?? 'standard input'}"`;
  }

  override get isInput(): boolean {
    return this.options.isInput;
  }

  override get isOutput(): boolean {
    return this.options.isOutput;
  }

  override get pathname(): Pathname | undefined {
    return this.options.pathname;
  }

  override get elementType(): Value {
    const { hasCharacters, size, isSigned } = this.options.layout;
    if (hasCharacters) return cl('CHARACTER');
    return list(cl(isSigned ? 'SIGNED-BYTE' : 'UNSIGNED-BYTE'), 8 * size);
  }

  override get externalFormat(): Value {
    return this.options.format.designator;
  }

  override get column(): number {
    return this.currentColumn;
  }

  get hasReadAhead(): boolean {
    return this.pendingCode >= 0 || this.buffer.hasReadAhead;
  }

  private characterFormat(): ExternalFormat {
    const { layout, format } = this.options;
    return layout.hasCharacters ? format : wrongElementType(this, 'character');
  }

  /** Moves back over an unread character, before octets are read or written. */
  private settledBuffer(): OctetBuffer {
    if (this.pendingCode >= 0) {
      this.pendingCode = -1;
      this.buffer.backUpTo(this.lastStart);
    }
    return this.buffer;
  }

  override readCode(): number {
    let code = this.pendingCode;
    if (code >= 0) {
      this.pendingCode = -1;
      return code;
    }
    const format = this.characterFormat();
    this.lastStart = this.buffer.position;
    code = decodeCode(format, this.buffer);
    if (code !== INVALID_CODE) return code;
    const control = 'The octets at position ~a of ~s are not valid ~a; give an :EXTERNAL-FORMAT.';
    return streamError(this, control, this.lastStart, this, lispString(format.name));
  }

  override unreadCode(code: number): void {
    this.pendingCode = code;
  }

  override readLine(): string {
    let line = '';
    for (let code = this.readCode(); code >= 0; code = this.readCode()) {
      line += textOfCode(code);
      if (code === NEWLINE_CODE) break;
      const run = this.isAsciiCompatible ? this.buffer.readAscii(NEWLINE_CODE) : '';
      line += run;
      if (run.endsWith('\n')) break;
    }
    return line;
  }

  override listen(): boolean {
    return this.hasReadAhead || this.buffer.peekOctet() >= 0;
  }

  override writeText(text: string): void {
    const buffer = this.settledBuffer();
    for (let index = 0; index < text.length; index++) {
      const code = text.codePointAt(index) as number;
      if (unitsOfCode(code) > 1) index++;
      if (code < 0x80 && this.isAsciiCompatible) {
        buffer.writeOctet(code);
      } else if (!encodeCode(code, this.characterFormat(), buffer)) {
        streamError(this, '~s cannot be encoded in ~s.', character(code), this.externalFormat);
      }
    }
    this.currentColumn = columnAfter(this.currentColumn, text);
  }

  private get holdsOctets(): boolean {
    const { hasIntegers, size, isSigned } = this.options.layout;
    return hasIntegers && size === 1 && !isSigned;
  }

  private integerLayout(): ElementLayout {
    const { layout } = this.options;
    return layout.hasIntegers ? layout : wrongElementType(this, 'binary');
  }

  override readByte(): Integer | undefined {
    const buffer = this.settledBuffer();
    if (this.holdsOctets) return buffer.peekOctet() < 0 ? undefined : buffer.readOctet();
    const { size, isSigned } = this.integerLayout();
    let value = 0n;
    for (let index = 0; index < size; index++) {
      const octet = buffer.readOctet();
      if (octet < 0) return undefined;
      value |= BigInt(octet) << BigInt(8 * index);
    }
    return normalizeInteger(isSigned ? BigInt.asIntN(8 * size, value) : value);
  }

  override writeByte(byte: Integer): void {
    const buffer = this.settledBuffer();
    if (this.holdsOctets) {
      buffer.writeOctet(toOctet(byte));
      return;
    }
    const { size, isSigned } = this.integerLayout();
    const value = BigInt(byte);
    if (BigInt[isSigned ? 'asIntN' : 'asUintN'](8 * size, value) !== value) {
      typeError(byte, this.elementType);
    }
    for (let index = 0; index < size; index++) {
      buffer.writeOctet(Number((value >> BigInt(8 * index)) & 0xffn));
    }
  }

  override readElements(sequence: Value, start: number, end: number): number | undefined {
    if (!(this.holdsOctets && sequence instanceof Uint8Array)) return undefined;
    return start + this.settledBuffer().readOctets(sequence.subarray(start, end));
  }

  override writeElements(sequence: Value, start: number, end: number): boolean {
    if (!(this.holdsOctets && sequence instanceof Uint8Array)) return false;
    this.settledBuffer().writeOctets(sequence.subarray(start, end));
    return true;
  }

  override lineLength(): number {
    return 80;
  }

  override flush(): void {
    this.buffer.flush();
  }

  override position(): number | undefined {
    if (!this.buffer.handle.isSeekable) return undefined;
    const position = this.pendingCode < 0 ? this.buffer.position : this.lastStart;
    return Math.floor(position / this.options.layout.size);
  }

  override seek(position: number): boolean {
    if (!this.buffer.handle.isSeekable) return false;
    const element = position === Number.POSITIVE_INFINITY ? this.fileLength() : position;
    this.pendingCode = -1;
    this.buffer.seek(element * this.options.layout.size);
    return true;
  }

  override fileLength(): number {
    this.flush();
    return Math.floor(this.buffer.handle.size() / this.options.layout.size);
  }

  override encodedLength(text: string): number {
    return encodeText(text, this.options.format).length;
  }

  override close(abort: boolean): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    let isComplete = false;
    try {
      this.flush();
      isComplete = !abort;
    } finally {
      this.buffer.handle.close();
      this.options.onClose?.(!isComplete);
    }
  }
}
