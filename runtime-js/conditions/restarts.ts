import { toFunction, withExitPoint } from '../control/index.ts';
import {
  arrayToList,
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
  withBinding,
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
  exitp: Value,
): Restart {
  return new Restart(name, toFunction(action), report, interactive, test, exitp !== null);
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
  let resume: (() => Value) | undefined;
  const result = withExitPoint((exit) => {
    const restarts = clauses.map(({ name, report, interactive, onInvoke }) => {
      const action = (...args: Value[]) => {
        resume = () => onInvoke(...args);
        return exit(null);
      };
      const text = typeof report === 'string' ? lispString(report) : report;
      return new Restart(name, action, text, interactive ?? null, null, true);
    });
    return withBinding($restarts, arrayToList(restarts, $restarts.value as List), () =>
      condition ? withAssociation(condition, restarts.length, body) : body(),
    );
  });
  return resume ? resume() : result;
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

function withAssociation(condition: Condition, count: number, body: () => Value): Value {
  return withBinding($conditionRestarts, associateRestarts(condition, count), body);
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
  return activeRestart(designator).action(...args);
}

export function invokeRestartInteractively(designator: Value): Value {
  const { action, interactive } = activeRestart(designator);
  return action(...(interactive === null ? [] : elementsOf(toFunction(interactive)())));
}

export function restartName(restart: Value): Value {
  return restart instanceof Restart ? restart.name : typeError(restart, 'restart');
}

export function abort(condition?: Value): never {
  activeRestart(cl('ABORT'), condition).action();
  return controlError('An ABORT restart was found that failed to transfer control dynamically.');
}

export function muffleWarning(condition?: Value): Value {
  return activeRestart(cl('MUFFLE-WARNING'), condition).action();
}

function tryRestart(name: string, condition: Optional, ...args: Value[]): Value {
  const restart = findRestart(cl(name), condition);
  return restart === null ? oneValue(null) : restart.action(...args);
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
