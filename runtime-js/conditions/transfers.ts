import { ExitPoint } from '../control/index.ts';
import { bind, elementsOf, type List, unbindTo, type Value } from '../core/index.ts';
import type { Condition } from './condition.ts';
import type { Restart } from './restart.ts';
import {
  $conditionRestarts,
  activeRestart,
  associateRestarts,
  chooseClause,
  findRestart,
  innermostExit,
} from './restarts.ts';
import { exitForError } from './signal.ts';

// Ways to handle a condition with few throws, or none. See `runHandlers`.

export function exitPointP(outcome: Value): boolean {
  return outcome instanceof ExitPoint;
}

function deferInvocation({ action, index }: Restart, args: List): Value {
  return typeof action === 'function'
    ? action(...elementsOf(args))
    : chooseClause(action, index, args);
}

/** `invoke-restart` as the last act of a handler. */
export function deferRestart(designator: Value, args: List): Value {
  return deferInvocation(activeRestart(designator), args);
}

/** `use-value` or one of its kin as the last act of a handler. */
export function deferOptionalRestart(name: Value, args: List, condition: Value): Value {
  const restart = findRestart(name, condition);
  return restart && deferInvocation(restart, args);
}

/**
 * `error` as the form of a `restart-case` with `count` clauses. Returns the choice of one of those
 * clauses, or an exit point further out, for `finishExit`.
 */
export function errorInRestartCase(condition: Condition, count: number): Value {
  const mark = bind($conditionRestarts, associateRestarts(condition, count));
  const exit = exitForError(condition) as ExitPoint;
  unbindTo(mark);
  return exit === innermostExit() ? exit.primary : exit;
}

export function finishExit(outcome: Value): Value {
  if (outcome instanceof ExitPoint) throw outcome;
  return outcome;
}
