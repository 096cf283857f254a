import {
  bind,
  Cons,
  hooks,
  type LispFunction,
  type List,
  sys,
  unbindTo,
  type Value,
  variable,
  withBinding,
} from '../core/index.ts';
import type { Condition } from './condition.ts';
import { conditionText } from './report.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Enters the debugger. If it returns, the condition is thrown as a JavaScript error. */
    unhandled?(condition: Condition): void;
    /** Honours `*break-on-signals*`. */
    beforeSignal?(condition: Condition): void;
    /** Honours `*debugger-hook*`. */
    beforeDebugger?(condition: Condition): void;
  }
}

/** A function for each `handler-bind`, innermost first. Each does its own type tests. */
export const $handlers = variable(sys('%HANDLERS'), null);

/**
 * A handler that would end by leaving returns its exit point instead, ready to be thrown: each
 * `catch` that a throw passes costs as much as the throw. Null if every handler declines.
 */
export function runHandlers(condition: Condition): Value {
  hooks.beforeSignal?.(condition);
  let clusters = $handlers.value as List;
  let exit: Value = null;
  const mark = bind($handlers, clusters);
  while (clusters !== null && exit === null) {
    const cluster = clusters.car as LispFunction;
    clusters = clusters.cdr as List;
    $handlers.value = clusters;
    exit = cluster(condition);
  }
  unbindTo(mark);
  return exit;
}

export function signalCondition(condition: Condition): void {
  const exit = runHandlers(condition);
  if (exit !== null) throw exit;
}

export function enterDebugger(condition: Condition): never {
  hooks.beforeDebugger?.(condition);
  hooks.unhandled?.(condition);
  throw Object.assign(new Error(conditionText(condition)), { condition });
}

/** Signals an error, and returns the exit point that a handler has chosen. */
export function exitForError(condition: Condition): Value {
  return runHandlers(condition) ?? enterDebugger(condition);
}

export function signalError(condition: Condition): never {
  throw exitForError(condition);
}

export function withHandler<R>(handler: (condition: Condition) => void, body: () => R): R {
  const cluster = (condition: Condition) => {
    handler(condition);
    return null;
  };
  return withBinding($handlers, new Cons(cluster, $handlers.value as Value), body);
}
