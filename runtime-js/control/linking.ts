import {
  emptyFunctionCell,
  keyword,
  type LispFunction,
  type LispSymbol,
  mv,
  type Optional,
  T,
  type Value,
} from '../core/index.ts';
import { parseKeywords, wrongArgumentCount } from './arguments.ts';
import { functionNameOf, nameFunction } from './functions.ts';

/** How a primitive's implementation returns; see `Primitive`. */
export type ReturnConvention = 'value' | 'boolean' | 'values';

/** `positional` counts the required and optional parameters of one that has no `&rest`. */
export type StandardFunction = LispFunction & { positional?: number };

export type RawFunction = (...args: Optional[]) => Value | boolean;

/**
 * Fills a standard function's cell with a Lisp function made from its implementation.
 * `more` is true for `&rest`, or the names of the keywords.
 */
export function linkFunction(
  cell: LispSymbol,
  implementation: RawFunction,
  required: number,
  optional: number,
  more: boolean | readonly string[],
  returns: ReturnConvention,
): void {
  if (cell.fn !== emptyFunctionCell) return;
  const name = functionNameOf(cell);
  const positional = required + optional;
  const maximum = more ? Number.POSITIVE_INFINITY : positional;
  const keys = typeof more === 'boolean' ? undefined : more.map(keyword);
  const setsValues = returns === 'values';

  const entry: StandardFunction = function (this: unknown, ...args) {
    const count = args.length;
    if (count < required || count > maximum) wrongArgumentCount(name, count, required, maximum);
    const result =
      keys !== undefined && count > positional
        ? implementation(...args.slice(0, positional), ...parseKeywords(args, positional, keys))
        : implementation.apply(this, args);
    if (!setsValues) mv.count = 1;
    if (result === true) return T;
    return result === false ? null : result;
  };
  if (more !== true) entry.positional = positional;
  cell.fn = nameFunction(entry, name);
}

/** Fills a standard generic function's cell. */
export function linkGenericFunction(cell: LispSymbol, create: () => LispFunction): void {
  if (cell.fn === emptyFunctionCell) cell.fn = create();
}
