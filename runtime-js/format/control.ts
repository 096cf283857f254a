import { typeError } from '../conditions/index.ts';
import { Character, Cons, isInteger, type Optional, type Value } from '../core/index.ts';
import type { LispStream } from '../streams/index.ts';
import { countFormatArguments, FormatArguments } from './arguments.ts';
import { AT_FLAG, COLON_FLAG, formatError, integerParameter, VARIANT_FLAG } from './parameters.ts';

/** How a clause ended: null at its end, or by one of the two kinds of `~^`. */
export type FormatEscape = null | typeof ESCAPE_STEP | typeof ESCAPE_ITERATION;
export type FormatClause = (stream: LispStream, args: FormatArguments) => FormatEscape;

const ESCAPE_STEP = 0;
const ESCAPE_ITERATION = 1;

/** `~*` */
export function formatGoto(
  _stream: LispStream,
  args: FormatArguments,
  flags: number,
  _clauses: null,
  amount?: Optional,
): null {
  let steps = integerParameter(amount, flags & AT_FLAG ? 0 : 1);
  if (flags === 0) {
    for (; steps > 0; steps--) args.next();
    return null;
  }
  const all = new FormatArguments(args.start);
  const total = countFormatArguments(all);
  if (flags & COLON_FLAG) steps = total - countFormatArguments(args) - steps;
  if (steps < 0 || steps > total) {
    formatError('Index ~d is out of bounds. It should have been between 0 and ~d.', steps, total);
  }
  for (; steps > 0; steps--) all.next();
  args.rest = all.rest;
  return null;
}

/** `~[` */
export function formatChoice(
  stream: LispStream,
  args: FormatArguments,
  flags: number,
  clauses: FormatClause[],
  selector?: Optional,
): FormatEscape {
  if (flags & COLON_FLAG) return clauses[args.next() === null ? 0 : 1](stream, args);
  if (flags & AT_FLAG) {
    if (args.rest instanceof Cons && args.rest.car !== null) return clauses[0](stream, args);
    args.next();
    return null;
  }
  const index = selector ?? args.next();
  if (!isInteger(index)) formatError('The argument to ~~[ is not an integer: ~s', index);
  const clause = clauses[Number(index)] ?? (flags & VARIANT_FLAG ? clauses.at(-1) : undefined);
  return clause ? clause(stream, args) : null;
}

/** `~{` */
export function formatIteration(
  stream: LispStream,
  args: FormatArguments,
  flags: number,
  [body]: FormatClause[],
  limit?: Optional,
): null {
  const most = integerParameter(limit, Infinity);
  const least = flags & VARIANT_FLAG ? 1 : 0;
  const items = flags & AT_FLAG ? args : new FormatArguments(args.next());
  const { start } = items;
  items.start = items.rest;
  for (let count = 0; count < most && (items.rest !== null || count < least); count++) {
    if (flags & COLON_FLAG) {
      const sublist = items.rest === null ? null : items.next();
      if (
        body(stream, new FormatArguments(checkedArgumentList(sublist), items)) === ESCAPE_ITERATION
      )
        break;
    } else {
      checkedArgumentList(items.start);
      if (body(stream, items) !== null) break;
    }
  }
  items.start = start;
  return null;
}

export function checkedArgumentList(value: Value): Value {
  return value === null || value instanceof Cons ? value : typeError(value, 'list');
}

function rank(parameter: Optional): number | bigint {
  if (parameter instanceof Character) return parameter.code;
  return isInteger(parameter)
    ? parameter
    : formatError('~s is not of type INTEGER.', parameter ?? null);
}

/** `~^` */
export function formatEscape(
  _stream: LispStream,
  args: FormatArguments,
  flags: number,
  _clauses: null,
  first: Optional = null,
  second: Optional = null,
  third: Optional = null,
): FormatEscape {
  const tested = flags & COLON_FLAG ? args.outer : args;
  if (tested === undefined) formatError('attempt to use ~~:^ outside a ~~:{...~~} construct');
  let isTaken = tested.rest === null;
  if (third !== null) isTaken = rank(first) <= rank(second) && rank(second) <= rank(third);
  else if (second !== null) isTaken = first === second;
  else if (first !== null) isTaken = first === 0;
  if (!isTaken) return null;
  return flags & COLON_FLAG ? ESCAPE_ITERATION : ESCAPE_STEP;
}
