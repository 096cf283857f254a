import {
  bind,
  type Integer,
  isInteger,
  type Optional,
  unbindTo,
  type Value,
} from '../core/index.ts';
import { $printBase, $printRadix, integerDigits, princTo } from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import {
  AT_FLAG,
  COLON_FLAG,
  characterParameter,
  columnsOfText,
  formatError,
  integerParameter,
  repeatedText,
} from './parameters.ts';

export function princInBase(value: Value, stream: LispStream, base: number): void {
  const mark = bind($printBase, base);
  bind($printRadix, null);
  princTo(value, stream);
  unbindTo(mark);
}

function groupDigits(digits: string, separator: string, interval: number): string {
  if (interval < 1) formatError('The comma interval is ~a, should be a positive integer', interval);
  let end = digits.length;
  let groups = '';
  for (; end > interval; end -= interval) {
    groups = separator + digits.slice(end - interval, end) + groups;
  }
  return digits.slice(0, end) + groups;
}

/** `~R` with parameters. `~D`, `~B`, `~O` and `~X` are parsed into it. */
export function formatInteger(
  stream: LispStream,
  value: Value,
  flags: number,
  radix: Optional,
  width?: Optional,
  fill?: Optional,
  comma?: Optional,
  interval?: Optional,
): void {
  const base = integerParameter(radix, 0);
  if (base < 2 || base > 36) formatError('~s is not a radix.', base);
  if (!isInteger(value)) {
    princInBase(value, stream, base);
    return;
  }
  let text = integerDigits(value < 0 ? (-value as Integer) : value, base);
  if (flags & COLON_FLAG) {
    text = groupDigits(text, characterParameter(comma, ','), integerParameter(interval, 3));
  }
  if (value < 0) text = `-${text}`;
  else if (flags & AT_FLAG) text = `+${text}`;
  if (width !== undefined) {
    const padding = integerParameter(width, 0) - columnsOfText(text);
    text = repeatedText(characterParameter(fill, ' '), padding) + text;
  }
  stream.writeText(text);
}
