import { isGraphicCode, nameOfCode } from '../characters/index.ts';
import { functionOf } from '../control/index.ts';
import {
  bind,
  bindings,
  Character,
  hooks,
  type LispString,
  type LispSymbol,
  type Optional,
  T,
  toBoolean,
  unbindTo,
  type Value,
} from '../core/index.ts';
import { BlockStream, spacesForTab } from '../pretty/block-stream.ts';
import {
  $printLength,
  $printLevel,
  $printPretty,
  outputObject,
  prin1To,
  princTo,
  printedCharacter,
  textPrintedBy,
} from '../printer/index.ts';
import { freshLineOn, type LispStream } from '../streams/index.ts';
import {
  AT_FLAG,
  COLON_FLAG,
  characterParameter,
  columnsOfText,
  formatError,
  integerParameter,
  repeatedText,
} from './parameters.ts';

export function formatLiteral(stream: LispStream, text: LispString): void {
  stream.writeText(text.text);
}

function padField(text: string, flags: number, [width, step, least, fill]: Optional[]): string {
  const increment = integerParameter(step, 1);
  let padding = Math.max(integerParameter(least, 0), 0);
  const missing = integerParameter(width, 0) - columnsOfText(text) - padding;
  if (missing > 0) {
    if (increment < 1)
      formatError('The value of colinc is ~a, should be a positive integer', increment);
    padding += Math.ceil(missing / increment) * increment;
  }
  const pad = repeatedText(characterParameter(fill, ' '), padding);
  return flags & AT_FLAG ? pad + text : text + pad;
}

function writeField(
  print: typeof princTo,
  stream: LispStream,
  value: Value,
  flags: number,
  field: Optional[],
): void {
  if (value === null && flags & COLON_FLAG) stream.writeText(padField('()', flags, field));
  else if (field.length === 0) print(value, stream);
  else stream.writeText(padField(textPrintedBy(print, value), flags, field));
}

/** `~A` */
export function formatAesthetic(
  stream: LispStream,
  value: Value,
  flags: number,
  ...field: Optional[]
): void {
  writeField(princTo, stream, value, flags, field);
}

/** `~S` */
export function formatStandard(
  stream: LispStream,
  value: Value,
  flags: number,
  ...field: Optional[]
): void {
  writeField(prin1To, stream, value, flags, field);
}

/** `~W` */
export function formatWrite(stream: LispStream, value: Value, flags: number): void {
  const mark = bindings.depth;
  if (flags & COLON_FLAG) {
    if (!hooks.printPretty) formatError('Mention *PRINT-PRETTY* in the program to link it.');
    bind($printPretty, T);
  }
  if (flags & AT_FLAG) {
    bind($printLevel, null);
    bind($printLength, null);
  }
  outputObject(value, stream);
  unbindTo(mark);
}

/** `~C` */
export function formatCharacter(stream: LispStream, value: Value, flags: number): void {
  if (!(value instanceof Character)) formatError('~s is not of type CHARACTER.', value);
  const { code } = value;
  const name = flags & COLON_FLAG && (code === 32 || !isGraphicCode(code)) && nameOfCode(code);
  if (name) stream.writeText(name);
  else if (flags === AT_FLAG) stream.writeText(printedCharacter(code));
  else stream.writeCode(code);
}

/** `~P`. The parser turns the colon into a `~:*`. */
export function formatPlural(stream: LispStream, value: Value, flags: number): void {
  if (flags & AT_FLAG) stream.writeText(value === 1 ? 'y' : 'ies');
  else if (value !== 1) stream.writeText('s');
}

/** `~/name/` */
export function formatCall(
  stream: LispStream,
  value: Value,
  flags: number,
  name: LispSymbol,
  ...parameters: Value[]
): void {
  const colon = toBoolean((flags & COLON_FLAG) !== 0);
  functionOf(name)(
    stream.lispObject,
    value,
    colon,
    toBoolean((flags & AT_FLAG) !== 0),
    ...parameters,
  );
}

/** `~%`, `~|` and `~~` with a count that is known only at run time. */
export function formatRepeat(
  stream: LispStream,
  _flags: number,
  text: LispString,
  count: Optional,
): void {
  stream.writeText(repeatedText(text.text, integerParameter(count, 1)));
}

/** `~&` */
export function formatFreshLine(stream: LispStream, _flags: number, count?: Optional): void {
  const lines = integerParameter(count, 1);
  if (lines > 0) freshLineOn(stream);
  if (lines > 1) stream.writeText('\n'.repeat(lines - 1));
}

/** `~T` */
export function formatTabulate(
  stream: LispStream,
  flags: number,
  amount?: Optional,
  step?: Optional,
): void {
  const tab = {
    column: integerParameter(amount, 1),
    increment: integerParameter(step, 1),
    isRelative: (flags & AT_FLAG) !== 0,
    isInSection: (flags & COLON_FLAG) !== 0,
  };
  if (stream instanceof BlockStream) {
    if ($printPretty.value !== null) stream.tab(tab);
  } else if (!tab.isInSection) {
    const { column } = stream;
    const whenLost = tab.isRelative ? tab.column : 2;
    stream.writeText(repeatedText(' ', column < 0 ? whenLost : spacesForTab(tab, column)));
  }
}
