import { withExitPoint } from '../control/index.ts';
import {
  $printLines,
  $printMiserWidth,
  $printRightMargin,
  type BlockShape,
  printLimit,
} from '../printer/index.ts';
import { columnAfter, type LispStream } from '../streams/stream.ts';
import { BlockStream, type NewlineKind, spacesForTab, type Tab } from './block-stream.ts';

/** `depth` counts the logical blocks around the item. */
type Item =
  | { readonly type: 'text'; readonly text: string; readonly width: number }
  | { readonly type: 'newline'; readonly kind: NewlineKind | 'literal'; readonly depth: number }
  | { readonly type: 'open'; readonly shape: BlockShape; readonly depth: number }
  | { readonly type: 'close'; readonly depth: number }
  | { readonly type: 'indent'; readonly amount: number; readonly isFromCurrent: boolean }
  | { readonly type: 'tab'; readonly tab: Tab };

/** A logical block that does not fit on one line. */
interface BrokenBlock {
  readonly column: number;
  /** Its per-line prefix and those of the blocks around it. */
  readonly margin: string;
  /** Its suffix and those of the blocks around it. */
  readonly suffixes: string;
  indentation: number;
  sectionColumn: number;
  sectionLine: number;
}

/**
 * Output waits in a queue until it is known whether the section at its head fits on the line, so
 * the queue never holds much more than a line.
 */
class PrettyStream extends BlockStream {
  private readonly width: number;
  private readonly lineLimit = printLimit($printLines);
  private readonly stop: () => never;
  private queue: Item[] = [];
  private head = 0;
  private queuedWidth = 0;
  private depth = 0;
  /** What has been laid out on the current line. It ends at column `reached`. */
  private line = '';
  private lineNumber = 0;
  private readonly outerBlocks: BrokenBlock[] = [];
  private block: BrokenBlock = {
    column: 0,
    margin: '',
    suffixes: '',
    indentation: 0,
    sectionColumn: 0,
    sectionLine: 0,
  };

  /** `stop` abandons the printing once `*print-lines*` is reached. */
  constructor(target: LispStream, stop: () => never) {
    super(target);
    const margin = $printRightMargin.value;
    this.width = typeof margin === 'number' ? margin : (target.lineLength?.() ?? 80);
    this.stop = stop;
  }

  override writeText(text: string): void {
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) this.newline('literal');
      const width = columnAfter(0, line);
      this.queue.push({ type: 'text', text: line, width });
      this.queuedWidth += width;
    }
  }

  override newline(kind: NewlineKind | 'literal'): void {
    this.queue.push({ type: 'newline', kind, depth: this.depth });
    if (isForced(kind) || this.reached + this.queuedWidth > this.width) this.layOut(false);
  }

  override indent(amount: number, isFromCurrent: boolean): void {
    this.queue.push({ type: 'indent', amount, isFromCurrent });
  }

  override tab(tab: Tab): void {
    this.queue.push({ type: 'tab', tab });
  }

  override openBlock(shape: BlockShape): void {
    this.writeText(shape.prefix);
    this.queue.push({ type: 'open', shape, depth: this.depth++ });
  }

  override closeBlock({ suffix }: BlockShape): void {
    this.queue.push({ type: 'close', depth: --this.depth });
    this.writeText(suffix);
  }

  end(): void {
    this.layOut(true);
    this.target.writeText(this.line);
  }

  private layOut(isComplete: boolean): void {
    for (; this.head < this.queue.length; this.head++) {
      const item = this.queue[this.head];
      if (item.type === 'newline' || item.type === 'open') {
        const breaks = this.mustBreak(item) ?? (isComplete ? false : undefined);
        if (breaks === undefined) break;
        if (item.type === 'newline') {
          if (breaks) this.breakLine(item.kind === 'literal');
        } else if (breaks) {
          this.enterBlock(item.shape);
        } else {
          this.placeOnOneLine(item.depth);
        }
      } else if (item.type === 'close') {
        this.block = this.outerBlocks.pop() ?? this.block;
      } else if (item.type === 'indent') {
        const origin = item.isFromCurrent ? this.reached : this.block.column;
        if (!this.isMiserly()) this.block.indentation = origin + item.amount;
      } else {
        this.place(item, this.block.sectionColumn);
      }
    }
    this.queue = this.queue.slice(this.head);
    this.head = 0;
  }

  /** Undefined until more has been queued. */
  private mustBreak(item: Item & { type: 'newline' | 'open' }): boolean | undefined {
    if (item.type === 'newline') {
      // Had the block fitted on one line, its newlines would not be looked at.
      if (item.kind === 'miser') return this.isMiserly();
      if (item.kind !== 'fill' || this.isMiserly()) return true;
      if (this.lineNumber > this.block.sectionLine) return true;
    }
    return this.sectionOverflows(item.depth);
  }

  /** The section runs from the head of the queue to the next newline at this depth or less. */
  private sectionOverflows(depth: number): boolean | undefined {
    let column = this.reached;
    let sectionColumn = column;
    for (let index = this.head + 1; index < this.queue.length && column <= this.width; index++) {
      const item = this.queue[index];
      if (item.type === 'newline') {
        if (item.depth <= depth) return false;
        if (isForced(item.kind)) return true;
      }
      if (item.type === 'newline' || item.type === 'open') sectionColumn = column;
      column += widthOf(item, column, sectionColumn);
    }
    return column > this.width ? true : undefined;
  }

  private isMiserly(): boolean {
    const miserWidth = $printMiserWidth.value;
    return typeof miserWidth === 'number' && this.width - this.block.column <= miserWidth;
  }

  private place(item: Item, sectionColumn: number): void {
    const width = widthOf(item, this.reached, sectionColumn);
    if (item.type === 'text') this.queuedWidth -= width;
    this.line += item.type === 'text' ? item.text : ' '.repeat(width);
    this.reached += width;
  }

  /** Leaves the head of the queue at the end of the block that starts there. */
  private placeOnOneLine(depth: number): void {
    let sectionColumn = this.reached;
    for (; this.head < this.queue.length; this.head++) {
      const item = this.queue[this.head];
      if (item.type === 'close' && item.depth === depth) return;
      if (item.type === 'newline' || item.type === 'open') sectionColumn = this.reached;
      this.place(item, sectionColumn);
    }
  }

  private enterBlock({ prefix, suffix, isPerLine }: BlockShape): void {
    const { margin, suffixes } = this.block;
    const column = this.reached;
    this.outerBlocks.push(this.block);
    this.block = {
      column,
      margin: isPerLine ? margin.padEnd(column - prefix.length) + prefix : margin,
      suffixes: suffix + suffixes,
      indentation: column,
      sectionColumn: column,
      sectionLine: this.lineNumber,
    };
  }

  private breakLine(isLiteral: boolean): void {
    const { block, target, line } = this;
    let end = line.length;
    while (!isLiteral && line[end - 1] === ' ') end--;
    target.writeText(line.slice(0, end));
    if (++this.lineNumber >= this.lineLimit) {
      target.writeText(` ..${block.suffixes}`);
      this.stop();
    }
    target.writeText('\n');
    this.line = isLiteral ? block.margin : block.margin.padEnd(block.indentation);
    this.reached = columnAfter(0, this.line);
    if (!isLiteral) {
      block.sectionColumn = this.reached;
      block.sectionLine = this.lineNumber;
    }
  }
}

function isForced(kind: NewlineKind | 'literal'): boolean {
  return kind === 'literal' || kind === 'mandatory';
}

function widthOf(item: Item, column: number, sectionColumn: number): number {
  if (item.type === 'text') return item.width;
  if (item.type !== 'tab') return 0;
  return Math.max(spacesForTab(item.tab, column - (item.tab.isInSection ? sectionColumn : 0)), 0);
}

export function withPrettyStream(target: LispStream, body: (stream: BlockStream) => void): void {
  if (target instanceof PrettyStream) {
    body(target);
    return;
  }
  withExitPoint((exit) => {
    const stream = new PrettyStream(target, () => exit(null));
    body(stream);
    stream.end();
    return null;
  });
}
