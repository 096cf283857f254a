// Writes the `mappings` field of a source map as the mappings come. The generator of the `source-map`
// package keeps an object for each, which slows every build: docs/development.md has the figures.

import { StringTable } from './mappings.ts';

const DIGITS = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const [COMMA, SEMICOLON] = Buffer.from(',;');
const DIGIT_BITS = 5;
const CONTINUES = 1 << DIGIT_BITS;

const [COLUMN, SOURCE, SOURCE_LINE, SOURCE_COLUMN, NAME] = [0, 1, 2, 3, 4];

export class MappingsEncoder {
  readonly sources = new StringTable();
  readonly names = new StringTable();
  private bytes = Buffer.alloc(4096);
  private length = 0;
  private line = 0;
  /** Each field is written as its difference from the one before. */
  private readonly previous = [0, 0, 0, 0, 0];

  get text(): string {
    return this.bytes.toString('latin1', 0, this.length);
  }

  /** Mappings must come in the order of the generated code. */
  add(
    line: number,
    column: number,
    source: string,
    sourceLine: number,
    sourceColumn: number,
    name: string | undefined,
  ): void {
    if (line === this.line && this.length > 0) this.writeByte(COMMA);
    for (; this.line < line; this.line++) {
      this.writeByte(SEMICOLON);
      this.previous[COLUMN] = 0;
    }
    this.writeField(COLUMN, column);
    this.writeField(SOURCE, this.sources.indexOf(source));
    this.writeField(SOURCE_LINE, sourceLine);
    this.writeField(SOURCE_COLUMN, sourceColumn);
    if (name !== undefined) this.writeField(NAME, this.names.indexOf(name));
  }

  private writeField(field: number, value: number): void {
    writeNumber(value - this.previous[field], this.writeByte);
    this.previous[field] = value;
  }

  private readonly writeByte = (byte: number): void => {
    if (this.length === this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], this.length * 2);
    this.bytes[this.length++] = byte;
  };
}

/** The lowest digit comes first, and its lowest bit is the sign. */
function writeNumber(value: number, writeByte: (byte: number) => void): void {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest >= CONTINUES; rest >>>= DIGIT_BITS) writeByte(DIGITS[CONTINUES | (rest % CONTINUES)]);
  writeByte(DIGITS[rest]);
}
