import { simpleError } from '../conditions/index.ts';
import { hooks, type LispSymbol, type Value } from '../core/index.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    systemCalls?: Map<string, (...args: Value[]) => Value>;
  }
}

/** One way in to all that UIOP asks of an operating system, so that a browser's build stays small. */
export function systemCall(name: Value, ...args: Value[]): Value {
  const call = hooks.systemCalls?.get((name as LispSymbol).name);
  return call ? call(...args) : simpleError('~a cannot be done here.', name);
}
