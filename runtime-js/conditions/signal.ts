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
    /** Enters the debugger, or ends the program. */
    unhandled?(condition: Condition): never;
    /** Honours `*break-on-signals*`. */
    beforeSignal?(condition: Condition): void;
    /** Honours `*debugger-hook*`. */
    beforeDebugger?(condition: Condition): void;
  }
}

/** A function for each `handler-bind`, innermost first. Each does its own type tests. */
export const $handlers = variable(sys('%HANDLERS'), null);

/**
 * An exit that a handler returns instead of making it as its last act. Each `catch` that a throw
 * passes costs as much as the throw, so the signaller makes the exit once it has left its own.
 */
export class Transfer {
  declare readonly exit: LispFunction;
  declare readonly args: Value[];

  constructor(exit: LispFunction, args: Value[]) {
    this.exit = exit;
    this.args = args;
  }
}

/** Undefined if every handler declines. */
export function runHandlers(condition: Condition): Transfer | undefined {
  hooks.beforeSignal?.(condition);
  let clusters = $handlers.value as List;
  let outcome: Value = null;
  const mark = bind($handlers, clusters);
  while (clusters !== null && !(outcome instanceof Transfer)) {
    const cluster = clusters.car as LispFunction;
    clusters = clusters.cdr as List;
    $handlers.value = clusters;
    outcome = cluster(condition);
  }
  unbindTo(mark);
  return outcome instanceof Transfer ? outcome : undefined;
}

export function signalCondition(condition: Condition): void {
  const transfer = runHandlers(condition);
  transfer?.exit(...transfer.args);
}

export function enterDebugger(condition: Condition): never {
  hooks.beforeDebugger?.(condition);
  hooks.unhandled?.(condition);
  throw Object.assign(new Error(conditionText(condition)), { condition });
}

export function signalError(condition: Condition): never {
  signalCondition(condition);
  return enterDebugger(condition);
}

export function withHandler<R>(handler: (condition: Condition) => void, body: () => R): R {
  return withBinding($handlers, new Cons(handler, $handlers.value as Value), body);
}
