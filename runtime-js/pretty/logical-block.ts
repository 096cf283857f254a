import { Cons, hooks, type Value } from '../core/index.ts';
import {
  $printCircle,
  $printPretty,
  abbreviateTail,
  type BlockShape,
  descend,
  outputObject,
} from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import { BlockStream, type NewlineKind, type Tab } from './block-stream.ts';

/** A position in the list of a logical block. */
export class BlockCursor {
  readonly stream: BlockStream;
  rest: Value;
  private count = 0;

  constructor(stream: BlockStream, items: Value) {
    this.stream = stream;
    this.rest = items;
  }

  /** The test that `pprint-pop` makes. When false, the block's last words have been written. */
  admitsElement(): boolean {
    return !abbreviateTail(this.rest, this.count++, this.stream);
  }

  pop(): Value {
    const { rest } = this;
    if (!(rest instanceof Cons)) return null;
    this.rest = rest.cdr;
    return rest.car;
  }
}

function withPlainBlockStream(target: LispStream, body: (stream: BlockStream) => void): void {
  body(target instanceof BlockStream ? target : new BlockStream(target));
}

/** What `pprint-logical-block` does. */
export function logicalBlock(
  target: LispStream,
  items: Value,
  shape: BlockShape,
  body: (cursor: BlockCursor) => void,
): void {
  const withStream = hooks.withPrettyStream ?? withPlainBlockStream;
  const printBlock = (labelled: LispStream): void =>
    withStream(labelled, (stream) =>
      descend(stream, () => {
        stream.openBlock(shape);
        body(new BlockCursor(stream, items));
        stream.closeBlock(shape);
      }),
    );
  if (items !== null && !(items instanceof Cons)) outputObject(items, target);
  else if ($printCircle.value !== null && hooks.circle)
    hooks.circle.labelBlock(items, target, printBlock);
  else printBlock(target);
}

export function isLayingOut(stream: LispStream): stream is BlockStream {
  return stream instanceof BlockStream && $printPretty.value !== null;
}

export function breakBlock(stream: LispStream, kind: NewlineKind): void {
  if (isLayingOut(stream)) stream.newline(kind);
}

export function indentBlock(stream: LispStream, amount: number, isFromCurrent: boolean): void {
  if (isLayingOut(stream)) stream.indent(amount, isFromCurrent);
}

export function tabBlock(stream: LispStream, tab: Tab): void {
  if (isLayingOut(stream)) stream.tab(tab);
}
