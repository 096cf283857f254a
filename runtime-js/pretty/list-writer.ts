import type { Value } from '../core/index.ts';
import { type BlockShape, outputObject } from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import type { NewlineKind } from './block-stream.ts';
import { type BlockCursor, breakBlock, indentBlock, logicalBlock } from './logical-block.ts';

export type Layout = (object: Value, stream: LispStream) => void;

export const PARENTHESES: BlockShape = { prefix: '(', suffix: ')' };
export const NO_PARENTHESES: BlockShape = { prefix: '', suffix: '' };

/** Steps through the list of a logical block. Once the list has run out, every step does nothing. */
export class ListWriter {
  readonly cursor: BlockCursor;
  private isCutShort = false;

  constructor(cursor: BlockCursor) {
    this.cursor = cursor;
  }

  get hasMore(): boolean {
    return !this.isCutShort && this.cursor.rest !== null;
  }

  item(layout: Layout = outputObject): this {
    if (!this.hasMore) return this;
    if (this.cursor.admitsElement()) layout(this.cursor.pop(), this.cursor.stream);
    else this.isCutShort = true;
    return this;
  }

  /** A space, then a conditional newline if a kind is given. */
  space(kind?: NewlineKind): this {
    if (this.hasMore) this.cursor.stream.writeText(' ');
    return kind ? this.newline(kind) : this;
  }

  newline(kind: NewlineKind): this {
    if (this.hasMore) breakBlock(this.cursor.stream, kind);
    return this;
  }

  /** From the start of the block. */
  indent(amount: number): this {
    indentBlock(this.cursor.stream, amount, false);
    return this;
  }

  /** Indents to the current column. */
  align(offset = 0): this {
    indentBlock(this.cursor.stream, offset, true);
    return this;
  }

  /** Each remaining item, after a space and a newline. */
  rest(kind: NewlineKind, layout?: Layout): this {
    while (this.hasMore) this.space(kind).item(layout);
    return this;
  }

  /** Each remaining item, on a line of its own. */
  lines(layout?: Layout): this {
    while (this.hasMore) this.newline('mandatory').item(layout);
    return this;
  }

  /** The remaining items, with a space and a newline between them. */
  items(kind: NewlineKind, layout?: Layout): this {
    return this.item(layout).rest(kind, layout);
  }
}

export function listLayout(steps: (writer: ListWriter) => void, shape = PARENTHESES): Layout {
  return (items, stream) =>
    logicalBlock(stream, items, shape, (cursor) => steps(new ListWriter(cursor)));
}
