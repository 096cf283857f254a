import type { BlockShape } from '../printer/hooks.ts';
import { columnAfter, LispStream } from '../streams/stream.ts';

export type NewlineKind = 'linear' | 'fill' | 'miser' | 'mandatory';

export interface Tab {
  readonly column: number;
  readonly increment: number;
  readonly isRelative: boolean;
  /** Whether columns count from the start of the section instead of the line. */
  readonly isInSection: boolean;
}

export function spacesForTab({ column, increment, isRelative }: Tab, position: number): number {
  if (isRelative) {
    const excess = increment > 1 ? (position + column) % increment : 0;
    return excess === 0 ? column : column + increment - excess;
  }
  if (position < column) return column - position;
  return increment === 0 ? 0 : increment - ((position - column) % increment);
}

/**
 * The stream inside a logical block. By itself it knows only per-line prefixes, which is all that
 * has an effect while `*print-pretty*` is false.
 */
export class BlockStream extends LispStream {
  protected readonly target: LispStream;
  /** The column that the text written so far has reached. */
  protected reached: number;
  private readonly margins = [''];

  constructor(target: LispStream) {
    super();
    this.target = target;
    this.reached = Math.max(target.column, 0);
  }

  override get isOutput(): boolean {
    return true;
  }

  /** Not known, as it depends on line breaks that are yet to be chosen. */
  override get column(): number {
    return -1;
  }

  override writeText(text: string): void {
    const prefixed = text.split('\n').join(`\n${this.margins.at(-1)}`);
    this.reached = columnAfter(this.reached, prefixed);
    this.target.writeText(prefixed);
  }

  openBlock({ prefix, isPerLine }: BlockShape): void {
    const margin = this.margins.at(-1) as string;
    const inner = isPerLine ? margin.padEnd(this.reached) + prefix : margin;
    this.writeText(prefix);
    this.margins.push(inner);
  }

  closeBlock({ suffix }: BlockShape): void {
    this.margins.pop();
    this.writeText(suffix);
  }

  newline(_kind: NewlineKind): void {}

  indent(_amount: number, _isFromCurrent: boolean): void {}

  tab(_tab: Tab): void {}
}
