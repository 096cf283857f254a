import {
  $package,
  $policy,
  $readtable,
  type LispSymbol,
  type Value,
  withBindings,
} from '../runtime-js/index.ts';

type Binding = [LispSymbol, Value];

/** Confines what a file does to the reader and the compiler, and makes the `others` bindings too. */
export function withFileBindings<Result>(others: Binding[], body: () => Result): Result {
  const confined = [$package, $readtable, $policy].map(
    (symbol): Binding => [symbol, symbol.value as Value],
  );
  return withBindings([...confined, ...others], body);
}
