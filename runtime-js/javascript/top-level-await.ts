// Other modules and callbacks run while a file waits, so its own bindings are put aside.

import { bind, type LispSymbol, type Optional, unbindTo, type Value } from '../core/index.ts';
import { toJs } from './conversion.ts';
import { currentBindings } from './coroutine.ts';

/** Gives the promise that the file awaits. Only the event loop is below a file that can await. */
export function pauseFile(task: Value): Value {
  const saved = currentBindings();
  unbindTo(0);
  return (toJs(task) as Promise<unknown>).then(() => saved);
}

export function resumeFile(saved: Value): Value {
  for (const [symbol, value] of saved as Map<LispSymbol, Optional>) bind(symbol, value);
  return null;
}
