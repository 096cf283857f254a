import { BuiltIn, cl, type Integer, keyword, textOfCode, type Value } from '../core/index.ts';
import type { Pathname } from '../pathnames/index.ts';

export const NEWLINE_CODE = 10;

/** The column after writing `text` at `column`. */
export function columnAfter(column: number, text: string): number {
  let width = 0;
  for (let index = text.length - 1; index >= 0; index--) {
    const unit = text.charCodeAt(index);
    if (unit === NEWLINE_CODE) return width;
    // A high surrogate is always the first of a character's two units.
    if (unit >> 10 !== 0x36) width++;
  }
  return column + width;
}

/**
 * A stream overrides the methods of the directions that it has. They are called only on what
 * `inputStream` or `outputStream` has returned, so they need not check direction or openness.
 * The optional ones have defaults in the Lisp functions that call them.
 */
export abstract class LispStream extends BuiltIn {
  isOpen = true;

  get typeName(): string {
    return 'stream';
  }

  /** What Lisp code knows as this stream. An adapter returns the object that it stands for. */
  get lispObject(): Value {
    return this;
  }

  get isInput(): boolean {
    return false;
  }

  get isOutput(): boolean {
    return false;
  }

  get elementType(): Value {
    return cl('CHARACTER');
  }

  get externalFormat(): Value {
    return keyword('DEFAULT');
  }

  /** The name that a file stream was opened with. */
  get pathname(): Pathname | undefined {
    return undefined;
  }

  /** -1 if it is not known. */
  get column(): number {
    return 0;
  }

  writeText(_text: string): void {}

  writeCode(code: number): void {
    this.writeText(textOfCode(code));
  }

  flush(): void {}

  /** -1 at the end. */
  readCode(): number {
    return -1;
  }

  unreadCode(_code: number): void {}

  close(_abort: boolean): void {
    this.isOpen = false;
  }

  /** Like `readCode`, but leaves the character to be read. */
  peekCode?(): number;
  /** The text up to and including the next newline, or up to the end. */
  readLine?(): string;
  /** Like `readCode`, but undefined where that would wait. */
  readCodeNoHang?(): number | undefined;
  listen?(): boolean;
  clearInput?(): void;
  clearOutput?(): void;
  /** `finish-output`, where it does more than `flush`. */
  finish?(): void;
  freshLine?(): boolean;
  terpri?(): void;
  /** The width that the pretty printer should fill. */
  lineLength?(): number | undefined;
  /** Undefined at the end. */
  readByte?(): Integer | undefined;
  writeByte?(byte: Integer): void;
  /** Returns the index after the last element read, or undefined to have it read singly. */
  readElements?(sequence: Value, start: number, end: number): number | undefined;
  /** Returns false to have the elements written singly. */
  writeElements?(sequence: Value, start: number, end: number): boolean;
  isInteractive?(): boolean;
  position?(): number | undefined;
  /** `Infinity` is the end. */
  seek?(position: number): boolean;
  fileLength?(): number | undefined;
  /** How far writing the text would move the position. */
  encodedLength?(text: string): number;
}
