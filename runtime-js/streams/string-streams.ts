import {
  cl,
  codesOfText,
  type ElementKind,
  symbolAsValue,
  textOfCode,
  textOfCodes,
  unitsOfCode,
  type Value,
} from '../core/index.ts';
import { columnAfter, LispStream } from './stream.ts';

const CODES_PER_JOIN = 1024;

export class StringOutputStream extends LispStream {
  // Text is joined but not looked at until the column is asked for, which keeps writing linear.
  private measured = '';
  private recent = '';
  private measuredColumn: number;
  /** Characters written singly since `recent`. Joining them one at a time costs far more. */
  private codes: number[] = [];
  kind: ElementKind = 'character';

  constructor(column = 0) {
    super();
    this.measuredColumn = column;
  }

  override get typeName(): string {
    return 'string-stream';
  }

  override get isOutput(): boolean {
    return true;
  }

  override get elementType(): Value {
    return symbolAsValue(cl(this.kind.toUpperCase()));
  }

  private joinCodes(): void {
    const { codes } = this;
    if (codes.length === 0) return;
    this.recent += codes.length === 1 ? textOfCode(codes.pop() as number) : textOfCodes(codes);
    if (codes.length > 0) this.codes = [];
  }

  override get column(): number {
    this.joinCodes();
    this.measuredColumn = columnAfter(this.measuredColumn, this.recent);
    this.measured += this.recent;
    this.recent = '';
    return this.measuredColumn;
  }

  get text(): string {
    this.joinCodes();
    return this.measured + this.recent;
  }

  /** Returns the text and starts afresh. */
  takeText(): string {
    const text = this.text;
    this.measured = '';
    this.recent = '';
    this.measuredColumn = 0;
    return text;
  }

  override writeText(text: string): void {
    this.joinCodes();
    this.recent += text;
  }

  override writeCode(code: number): void {
    if (this.codes.push(code) === CODES_PER_JOIN) this.joinCodes();
  }

  override position(): number {
    return codesOfText(this.text).length;
  }
}

export class StringInputStream extends LispStream {
  readonly text: string;
  /** The offset of the next character in `text`, in UTF-16 units. */
  index = 0;
  /** How many units before `index` were the second half of a character. */
  private extraUnits = 0;

  constructor(text: string) {
    super();
    this.text = text;
  }

  override get typeName(): string {
    return 'string-stream';
  }

  override get isInput(): boolean {
    return true;
  }

  override readCode(): number {
    if (this.index >= this.text.length) return -1;
    const code = this.text.codePointAt(this.index++) as number;
    if (unitsOfCode(code) > 1) {
      this.index++;
      this.extraUnits++;
    }
    return code;
  }

  override unreadCode(code: number): void {
    if (this.index === 0) return;
    this.index--;
    if (unitsOfCode(code) > 1) {
      this.index--;
      this.extraUnits--;
    }
  }

  override readLine(): string {
    const start = this.index;
    for (let code = 0; code >= 0 && code !== 10; ) code = this.readCode();
    return this.text.slice(start, this.index);
  }

  override position(): number {
    return this.index - this.extraUnits;
  }

  override seek(position: number): boolean {
    if (position < this.position()) {
      this.index = 0;
      this.extraUnits = 0;
    }
    while (this.position() < position && this.readCode() >= 0);
    return true;
  }
}
