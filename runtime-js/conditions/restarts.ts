import { $exitPoints, type ExitPoint, toFunction, withExitPoint } from '../control/index.ts';
import {
  arrayToList,
  bind,
  Cons,
  cl,
  elementsOf,
  isSymbol,
  type LispSymbol,
  type List,
  lispString,
  type Optional,
  oneValue,
  sys,
  type Value,
  variable,
} from '../core/index.ts';
import { Condition } from './condition.ts';
import { controlError, typeError } from './raise.ts';
import { Restart } from './restart.ts';

/** The active restarts, innermost first. */
export const $restarts = variable(sys('%RESTARTS'), null);
/** Has an entry `(condition . restarts)` for each `with-condition-restarts`. */
export const $conditionRestarts = variable(sys('%CONDITION-RESTARTS'), null);

export function makeRestart(
  name: LispSymbol | null,
  action: Value,
  report: Value,
  interactive: Value,
  test: Value,
): Restart {
  return new Restart(name, toFunction(action), report, interactive, test, 0);
}

/** A restart for a clause of the `restart-case` that has just made its exit point. */
export function makeClauseRestart(
  name: LispSymbol | null,
  index: number,
  report: Value,
  interactive: Value,
  test: Value,
): Restart {
  return new Restart(name, innermostExit(), report, interactive, test, index);
}

export function innermostExit(): ExitPoint {
  return $exitPoints.value as ExitPoint;
}

/** Readies a live exit point to be thrown with the index of a clause consed onto its value. */
export function chooseClause(point: ExitPoint, index: number, value: Value): ExitPoint {
  point.primary = new Cons(index, value);
  point.saved = null;
  return point;
}

function runRestart({ action, index }: Restart, args: Value[]): Value {
  if (typeof action === 'function') return action(...args);
  throw chooseClause(action, index, arrayToList(args));
}

export interface RestartClause {
  readonly name: LispSymbol;
  /** Text, or a function of a stream. */
  readonly report: string | Value;
  readonly interactive?: Value;
  readonly onInvoke: (...args: Value[]) => Value;
}

/** `restart-case` for runtime code. The restarts are associated with `condition` if it is given. */
export function withRestarts(
  clauses: readonly RestartClause[],
  body: () => Value,
  condition?: Condition,
): Value {
  let result: Value = null;
  const choice = withExitPoint(() => {
    const restarts = clauses.map(({ name, report, interactive = null }, index) => {
      const text = typeof report === 'string' ? lispString(report) : report;
      return makeClauseRestart(name, index, text, interactive, null);
    });
    bind($restarts, arrayToList(restarts, $restarts.value as List));
    if (condition) bind($conditionRestarts, associateRestarts(condition, restarts.length));
    result = body();
    return null;
  }) as List;
  return choice ? clauses[choice.car as number].onInvoke(...elementsOf(choice.cdr)) : result;
}

export function withRestart(
  name: LispSymbol,
  report: string,
  body: () => Value,
  onInvoke: (...args: Value[]) => Value,
): Value {
  return withRestarts([{ name, report, onInvoke }], body);
}

/** The value for `$conditionRestarts` that ties the innermost `count` restarts to a condition. */
export function associateRestarts(condition: Value, count: number): Value {
  let restarts: List = null;
  let rest = $restarts.value as Cons;
  for (let index = 0; index < count; index++, rest = rest.cdr as Cons) {
    restarts = new Cons(rest.car, restarts);
  }
  return new Cons(new Cons(condition, restarts), $conditionRestarts.value as Value);
}

function isMember(restart: Restart, restarts: Optional): boolean {
  for (let rest = restarts; rest instanceof Cons; rest = rest.cdr) {
    if (rest.car === restart) return true;
  }
  return false;
}

function belongsToOthers(restart: Restart, condition: Value): boolean {
  let isAssociated = false;
  for (let rest = $conditionRestarts.value; rest instanceof Cons; rest = rest.cdr) {
    const entry = rest.car as Cons;
    if (!isMember(restart, entry.cdr)) continue;
    if (entry.car === condition) return false;
    isAssociated = true;
  }
  return isAssociated;
}

function isApplicable(restart: Restart, condition: Value): boolean {
  if (condition !== null && belongsToOthers(restart, condition)) return false;
  return restart.test === null || toFunction(restart.test)(condition) !== null;
}

function checkCondition(condition: Value): void {
  if (condition !== null && !(condition instanceof Condition)) {
    typeError(condition, '(or condition null)');
  }
}

export function computeRestarts(condition: Value = null): List {
  checkCondition(condition);
  const active = elementsOf($restarts.value as List) as Restart[];
  return arrayToList(active.filter((restart) => isApplicable(restart, condition)));
}

export function findRestart(identifier: Value, condition: Value = null): Restart | null {
  checkCondition(condition);
  if (!isSymbol(identifier) && !(identifier instanceof Restart)) {
    typeError(identifier, '(or symbol restart)');
  }
  for (let rest = $restarts.value as List; rest !== null; rest = rest.cdr as List) {
    const restart = rest.car as Restart;
    const isNamed = restart.name === identifier || restart === identifier;
    if (isNamed && isApplicable(restart, condition)) return restart;
  }
  return null;
}

/** A restart object only has to be active: its test was for whoever found it. */
export function activeRestart(designator: Value, condition: Value = null): Restart {
  if (designator instanceof Restart && isMember(designator, $restarts.value)) return designator;
  return findRestart(designator, condition) ?? controlError('No restart ~s is active.', designator);
}

export function invokeRestart(designator: Value, ...args: Value[]): Value {
  return runRestart(activeRestart(designator), args);
}

export function invokeRestartInteractively(designator: Value): Value {
  const restart = activeRestart(designator);
  const { interactive } = restart;
  return runRestart(restart, interactive === null ? [] : elementsOf(toFunction(interactive)()));
}

export function restartName(restart: Value): Value {
  return restart instanceof Restart ? restart.name : typeError(restart, 'restart');
}

export function abort(condition?: Value): never {
  runRestart(activeRestart(cl('ABORT'), condition), []);
  return controlError('An ABORT restart was found that failed to transfer control dynamically.');
}

export function muffleWarning(condition?: Value): Value {
  return runRestart(activeRestart(cl('MUFFLE-WARNING'), condition), []);
}

function tryRestart(name: string, condition: Optional, ...args: Value[]): Value {
  const restart = findRestart(cl(name), condition);
  return restart === null ? oneValue(null) : runRestart(restart, args);
}

export function continueRestart(condition?: Value): Value {
  return tryRestart('CONTINUE', condition);
}

export function useValue(value: Value, condition?: Value): Value {
  return tryRestart('USE-VALUE', condition, value);
}

export function storeValue(value: Value, condition?: Value): Value {
  return tryRestart('STORE-VALUE', condition, value);
}
