import { withExitPoint } from '../control/index.ts';
import type { LispString, Optional, Value } from '../core/index.ts';
import { type BlockCursor, breakBlock, indentBlock, logicalBlock } from '../pretty/index.ts';
import { type LispStream, StringOutputStream } from '../streams/index.ts';
import { FormatArguments } from './arguments.ts';
import type { FormatClause } from './control.ts';
import {
  AT_FLAG,
  COLON_FLAG,
  characterParameter,
  columnsOfText,
  formatError,
  integerParameter,
  repeatedText,
  VARIANT_FLAG,
} from './parameters.ts';

/** `~_` */
export function formatConditionalNewline(stream: LispStream, flags: number): void {
  breakBlock(stream, (['linear', 'fill', 'miser', 'mandatory'] as const)[flags]);
}

/** `~I` */
export function formatIndent(stream: LispStream, flags: number, amount?: Optional): void {
  indentBlock(stream, integerParameter(amount, 0), (flags & COLON_FLAG) !== 0);
}

/** Takes arguments as `pprint-pop` does. */
class BlockArguments extends FormatArguments {
  readonly cursor: BlockCursor;
  readonly exit: (primary: Value) => never;

  constructor(cursor: BlockCursor, exit: (primary: Value) => never) {
    super(cursor.rest);
    this.cursor = cursor;
    this.exit = exit;
  }

  override next(): Value {
    this.cursor.rest = this.rest;
    if (this.rest !== null && !this.cursor.admitsElement()) this.exit(null);
    return super.next();
  }
}

/** `~<...~:>` */
export function formatLogicalBlock(
  stream: LispStream,
  args: FormatArguments,
  flags: number,
  [body]: FormatClause[],
  prefix: LispString,
  suffix: LispString,
): null {
  const items = flags & AT_FLAG ? args.rest : args.next();
  if (flags & AT_FLAG) args.rest = null;
  const shape = {
    prefix: prefix.text,
    suffix: suffix.text,
    isPerLine: (flags & VARIANT_FLAG) !== 0,
  };
  logicalBlock(stream, items, shape, (cursor) => {
    withExitPoint((exit) => body(cursor.stream, new BlockArguments(cursor, exit)));
  });
  return null;
}

/** The parameters of `~:;`, by the stream that collects the clause before it. */
const overflowLimits = new WeakMap<LispStream, [spare: number, lineWidth: number | undefined]>();

/** `~:;`, which the parser leaves at the end of the first clause of `~<`. */
export function formatOverflow(
  segment: LispStream,
  _flags: number,
  spare?: Optional,
  lineWidth?: Optional,
): void {
  overflowLimits.set(segment, [integerParameter(spare, 0), integerParameter(lineWidth, undefined)]);
}

function justify(
  segments: string[],
  flags: number,
  [width, step, least, fill]: Optional[],
): string {
  const modifiers = flags & (COLON_FLAG | AT_FLAG);
  const pieces = [...segments];
  const isLone = modifiers === 0 && segments.length < 2;
  if (modifiers & COLON_FLAG || isLone) pieces.unshift('');
  if (modifiers & AT_FLAG) pieces.push('');
  const increment = integerParameter(step, 1);
  const gaps = pieces.length - 1;
  let padding = integerParameter(width, 0) - columnsOfText(segments.join(''));
  const missing = (isLone ? 0 : gaps * integerParameter(least, 0)) - padding;
  if (missing > 0) {
    if (increment < 1)
      formatError('The value of colinc is ~a, should be a positive integer', increment);
    padding += Math.ceil(missing / increment) * increment;
  }
  return pieces.reduce((text, piece, index) => {
    const gap = Math.trunc(padding / (gaps - index + 1));
    padding -= gap;
    return text + repeatedText(characterParameter(fill, ' '), gap) + piece;
  });
}

/** `~<...~>` */
export function formatJustification(
  stream: LispStream,
  args: FormatArguments,
  flags: number,
  clauses: FormatClause[],
  ...field: Optional[]
): null {
  const segments: StringOutputStream[] = [];
  for (const clause of clauses) {
    const segment = new StringOutputStream();
    if (clause(segment, args) !== null) break;
    segments.push(segment);
  }
  const overflow = flags & VARIANT_FLAG ? segments.shift() : undefined;
  const text = justify(
    segments.map((segment) => segment.text),
    flags,
    field,
  );
  if (overflow) {
    const usualWidth = stream.lineLength?.() ?? 72;
    const [spare, lineWidth = usualWidth] = overflowLimits.get(overflow) ?? [0];
    if (Math.max(stream.column, 0) + columnsOfText(text) + spare > lineWidth)
      stream.writeText(overflow.text);
  }
  stream.writeText(text);
  return null;
}
