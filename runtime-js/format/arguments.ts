import { typeError } from '../conditions/index.ts';
import { Cons, type Value } from '../core/index.ts';
import { formatError } from './parameters.ts';

/** A position in the arguments of `format`, or in a list that a directive iterates over. */
export class FormatArguments {
  /** Where `~@*` goes back to. */
  declare start: Value;
  declare rest: Value;
  /** In a step of `~:{`, the sublists that remain. */
  declare readonly outer: FormatArguments | undefined;

  constructor(items: Value, outer?: FormatArguments) {
    this.start = items;
    this.rest = items;
    this.outer = outer;
  }

  next(): Value {
    const { rest } = this;
    if (!(rest instanceof Cons)) {
      return rest === null ? formatError('No more arguments') : typeError(rest, 'list');
    }
    this.rest = rest.cdr;
    return rest.car;
  }
}

export function formatArguments(items: Value): FormatArguments {
  return new FormatArguments(items);
}

export function nextFormatArgument(args: FormatArguments): Value {
  return args.next();
}

export function remainingFormatArguments(args: FormatArguments): Value {
  return args.rest;
}

export function countFormatArguments(args: FormatArguments): number {
  let count = 0;
  for (let rest = args.rest; rest instanceof Cons; rest = rest.cdr) count++;
  return count;
}
