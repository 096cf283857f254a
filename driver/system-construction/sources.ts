import {
  $package,
  $policy,
  $readtable,
  Cons,
  LispSymbol,
  lispString,
  type Optional,
  raise,
  StringInputStream,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { ConscribeError } from '../failure.ts';
import { decodeSource } from '../source-text.ts';

/** Decodes a file for `load` or `compile-file`, which signal conditions. */
export function decodeOrSignal(name: string, bytes: Uint8Array, format: Optional): string {
  try {
    return decodeSource(name, bytes, encodingOf(format));
  } catch (error) {
    if (!(error instanceof ConscribeError)) throw error;
    const stream = new StringInputStream('');
    return raise('reader-error', { stream }, '~a', lispString(error.message));
  }
}

function encodingOf(format: Optional): string | undefined {
  const name = format instanceof Cons ? format.car : format;
  return name instanceof LispSymbol && name.name !== 'DEFAULT'
    ? name.name.toLowerCase()
    : undefined;
}

/** Runs `body` with the bindings that confine what a file does to the reader and the compiler, and `others`. */
export function withFileBindings<Result>(
  others: [LispSymbol, Value][],
  body: () => Result,
): Result {
  const confined = [$package, $readtable, $policy].map((symbol): [LispSymbol, Value] => [
    symbol,
    symbol.value as Value,
  ]);
  return withBindings([...confined, ...others], body);
}
