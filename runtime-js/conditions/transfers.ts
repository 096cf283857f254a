import { establishExit, exitTo, land } from '../control/index.ts';
import {
  arrayToList,
  bind,
  Cons,
  type LispFunction,
  type LispSymbol,
  type List,
  oneValue,
  unbindTo,
  type Value,
} from '../core/index.ts';
import type { Condition } from './condition.ts';
import { Restart } from './restart.ts';
import {
  $conditionRestarts,
  $restarts,
  activeRestart,
  associateRestarts,
  findRestart,
} from './restarts.ts';
import { enterDebugger, runHandlers, Transfer } from './signal.ts';

// Ways to handle a condition with few throws, or none.

export function makeTransfer(exit: LispFunction, ...args: Value[]): Transfer {
  return new Transfer(exit, args);
}

export function transferp(outcome: Value): boolean {
  return outcome instanceof Transfer;
}

function transferTo(restart: Restart, args: Value[]): Value {
  return restart.isExit ? new Transfer(restart.action, args) : restart.action(...args);
}

/** `invoke-restart` as the last act of a handler. */
export function deferRestart(designator: Value, ...args: Value[]): Value {
  return transferTo(activeRestart(designator), args);
}

/** `use-value` or one of its kin as the last act of a handler. */
export function deferOptionalRestart(name: Value, condition: Value, ...args: Value[]): Value {
  const restart = findRestart(name, condition);
  return restart && transferTo(restart, args);
}

const CLAUSE_FIELDS = 4;

/**
 * `restart-case` around `error`. Each clause is a name, a report, an interactive function and a
 * test. Returns the index of the chosen clause consed onto its arguments.
 */
export function errorWithRestarts(makeError: () => Condition, ...clauses: Value[]): Value {
  const point = establishExit();
  const count = clauses.length / CLAUSE_FIELDS;
  let restarts = $restarts.value as List;
  for (let index = count - 1; index >= 0; index--) {
    const exit = (...args: Value[]) => exitTo(point, oneValue(new Cons(index, arrayToList(args))));
    const start = index * CLAUSE_FIELDS;
    const name = clauses[start] as LispSymbol;
    const restart = new Restart(
      name,
      exit,
      clauses[start + 1],
      clauses[start + 2],
      clauses[start + 3],
      true,
    );
    restarts = new Cons(restart, restarts);
  }
  bind($restarts, restarts);
  let transfer: Transfer;
  try {
    const condition = makeError();
    bind($conditionRestarts, associateRestarts(condition, count));
    transfer = runHandlers(condition) ?? enterDebugger(condition);
  } catch (thrown) {
    const choice = land(thrown, point);
    unbindTo(point.mark);
    return choice;
  }
  unbindTo(point.mark);
  for (let index = 0; index < count; index++) {
    const { car: restart, cdr: rest } = restarts as Cons;
    if ((restart as Restart).action === transfer.exit)
      return new Cons(index, arrayToList(transfer.args));
    restarts = rest as List;
  }
  return transfer.exit(...transfer.args);
}
