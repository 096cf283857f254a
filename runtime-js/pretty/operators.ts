import { typeError } from '../conditions/index.ts';
import {
  arrayToList,
  cl,
  isKeyword,
  isReal,
  keyword,
  type LispFunction,
  type Optional,
  type Value,
} from '../core/index.ts';
import { toDouble } from '../numbers/index.ts';
import {
  type BlockShape,
  printedIdentity,
  printedType,
  refuseIfPrintingReadably,
} from '../printer/index.ts';
import { type LispStream, outputStream } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { typeOf } from '../types/index.ts';
import { type ListWriter, listLayout, NO_PARENTHESES, PARENTHESES } from './list-writer.ts';
import {
  type BlockCursor,
  breakBlock,
  indentBlock,
  isLayingOut,
  logicalBlock,
  tabBlock,
} from './logical-block.ts';

/** The one of `names` that a keyword has. */
function keywordAmong<Name extends string>(value: Value, ...names: Name[]): Name {
  const keywords = names.map((name) => keyword(name.toUpperCase()));
  const index = isKeyword(value) ? keywords.indexOf(value) : -1;
  return names[index] ?? typeError(value, arrayToList([cl('MEMBER'), ...keywords]));
}

function columnCount(value: Value): number {
  return typeof value === 'number' && value >= 0 ? value : typeError(value, 'unsigned-byte');
}

export function pprintNewline(kind: Value, stream?: Optional): null {
  breakBlock(outputStream(stream), keywordAmong(kind, 'linear', 'fill', 'miser', 'mandatory'));
  return null;
}

export function pprintIndent(origin: Value, amount: Value, stream?: Optional): null {
  const isFromCurrent = keywordAmong(origin, 'block', 'current') === 'current';
  if (!isReal(amount)) typeError(amount, 'real');
  indentBlock(outputStream(stream), Math.trunc(toDouble(amount)), isFromCurrent);
  return null;
}

export function pprintTab(kind: Value, column: Value, increment: Value, stream?: Optional): null {
  const name = keywordAmong(kind, 'line', 'section', 'line-relative', 'section-relative');
  tabBlock(outputStream(stream), {
    column: columnCount(column),
    increment: columnCount(increment),
    isRelative: name.endsWith('relative'),
    isInSection: name.startsWith('section'),
  });
  return null;
}

function printListWith(
  stream: Value,
  items: Value,
  hasParentheses: Optional,
  steps: (writer: ListWriter) => void,
): null {
  const shape = hasParentheses === null ? NO_PARENTHESES : PARENTHESES;
  listLayout(steps, shape)(items, outputStream(stream));
  return null;
}

export function pprintFill(stream: Value, items: Value, hasParentheses?: Optional): null {
  return printListWith(stream, items, hasParentheses, (writer) => writer.items('fill'));
}

export function pprintLinear(stream: Value, items: Value, hasParentheses?: Optional): null {
  return printListWith(stream, items, hasParentheses, (writer) => writer.items('linear'));
}

export function pprintTabular(
  stream: Value,
  items: Value,
  hasParentheses?: Optional,
  _atSign?: Optional,
  size?: Optional,
): null {
  const tab = {
    column: 0,
    increment: columnCount(size ?? 16),
    isRelative: true,
    isInSection: true,
  };
  return printListWith(stream, items, hasParentheses, (writer) => {
    while (writer.item().hasMore) {
      tabBlock(writer.space().cursor.stream, tab);
      writer.newline('fill');
    }
  });
}

/** `body` takes the block's stream and its cursor. */
export function callInLogicalBlock(
  stream: Value,
  items: Value,
  prefix: Value,
  isPerLine: Value,
  suffix: Value,
  body: LispFunction,
): null {
  const shape: BlockShape = {
    prefix: stringText(prefix),
    suffix: stringText(suffix),
    isPerLine: isPerLine !== null,
  };
  logicalBlock(outputStream(stream), items, shape, (cursor) => body(cursor.stream, cursor));
  return null;
}

export function blockAdmitsElement(cursor: BlockCursor): boolean {
  return cursor.admitsElement();
}

export function popBlockElement(cursor: BlockCursor): Value {
  return cursor.pop();
}

export function isBlockExhausted(cursor: BlockCursor): boolean {
  return cursor.rest === null;
}

export function printUnreadableObject(
  object: Value,
  designator: Value,
  showsType: Value,
  showsIdentity: Value,
  body: LispFunction | null,
): null {
  refuseIfPrintingReadably(object);
  const stream: LispStream = outputStream(designator);
  const describe = (): void => {
    if (showsType !== null) stream.writeText(`${printedType(typeOf(object))} `);
    body?.();
    if (showsIdentity === null) return;
    stream.writeText((body !== null || showsType === null ? ' ' : '') + printedIdentity(object));
  };
  if (isLayingOut(stream)) {
    logicalBlock(stream, null, { prefix: '#<', suffix: '>' }, describe);
  } else {
    stream.writeText('#<');
    describe();
    stream.writeText('>');
  }
  return null;
}
