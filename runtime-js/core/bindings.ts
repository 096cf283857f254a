import type { LispSymbol } from './symbols.ts';
import type { Value } from './values.ts';

/**
 * The stack of special bindings: each entry is a symbol and the value that its binding hides.
 * Handlers, restarts and exit points are special variables too, so this is all the dynamic state.
 * A coroutine swaps in arrays of its own while it runs.
 * A throw leaves the stack alone; whatever catches it calls `unbindTo`.
 */
export const bindings: {
  depth: number;
  symbols: LispSymbol[];
  hidden: (Value | undefined)[];
} = { depth: 0, symbols: [], hidden: [null] };

/** Returns the depth to give `unbindTo` to undo the binding. */
export function bind(symbol: LispSymbol, value: Value | undefined): number {
  const depth = bindings.depth;
  bindings.symbols[depth] = symbol;
  bindings.hidden[depth] = symbol.value;
  bindings.depth = depth + 1;
  symbol.value = value;
  return depth;
}

export function unbindTo(mark: number): void {
  for (let depth = bindings.depth - 1; depth >= mark; depth--) {
    bindings.symbols[depth].value = bindings.hidden[depth];
  }
  bindings.depth = mark;
}

export function withBinding<R>(symbol: LispSymbol, value: Value | undefined, body: () => R): R {
  const mark = bind(symbol, value);
  const result = body();
  unbindTo(mark);
  return result;
}

export function withBindings<R>(pairs: readonly [LispSymbol, Value][], body: () => R): R {
  const mark = bindings.depth;
  for (const [symbol, value] of pairs) bind(symbol, value);
  const result = body();
  unbindTo(mark);
  return result;
}

/** `unwind-protect` for runtime code. It does not preserve the values register. */
export function protect<R>(body: () => R, cleanup: () => void): R {
  const mark = bindings.depth;
  try {
    return body();
  } finally {
    unbindTo(mark);
    cleanup();
  }
}
