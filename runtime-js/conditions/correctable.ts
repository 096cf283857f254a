import { functionCell, setFunction, toFunction } from '../control/index.ts';
import {
  arrayToList,
  cl,
  elementsOf,
  hooks,
  type LispFunction,
  type LispSymbol,
  lispString,
  oneValue,
  type Value,
} from '../core/index.ts';
import { strayCharacterNote } from '../reader/index.ts';
import type { LispStream } from '../streams/index.ts';
import type { Condition, ConditionType } from './condition.ts';
import { type Initargs, makeStandardCondition } from './raise.ts';
import { sketchMessage, sketchObject } from './report.ts';
import { type RestartClause, withRestarts } from './restarts.ts';
import { signalError } from './signal.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Asks the user for a form and evaluates it. */
    promptForValue?(): Value;
    /** After a failed assertion: offers the user to replace a place's value. */
    promptForPlace?(place: Value, value: Value): Value;
  }
}

/** A restart's report function that formats its message only if it is asked for. */
export function messageReporter(control: Value, args: Value[]): Value {
  return (stream: LispStream) => {
    if (hooks.formatTo) hooks.formatTo(stream, control, args);
    else stream.writeText(sketchMessage(sketchObject(control, false), args));
    return oneValue(null);
  };
}

export function signalContinuable(condition: Condition, report: string | Value): null {
  const clause = { name: cl('CONTINUE'), report, onInvoke: () => null };
  withRestarts([clause], () => signalError(condition), condition);
  return null;
}

export function raiseContinuable(
  continueText: string,
  type: string | ConditionType,
  initargs: Initargs,
  control?: string,
  ...args: Value[]
): void {
  signalContinuable(makeStandardCondition(type, initargs, control, ...args), continueText);
}

function valueClause(
  name: string,
  control: string,
  subject: Value,
  onInvoke: (value: Value) => Value,
): RestartClause {
  return {
    name: cl(name),
    report: messageReporter(lispString(control), [subject]),
    interactive: () => oneValue(arrayToList([hooks.promptForValue?.() ?? null])),
    onInvoke: (value = null) => onInvoke(value),
  };
}

/** Signals a cell error, and returns the value that a restart supplies. */
export function correctCell(
  condition: Condition,
  name: Value,
  store: (value: Value) => void,
): Value {
  const clauses = [
    valueClause('USE-VALUE', 'Use a specified value instead of ~s.', name, (value) => value),
    valueClause('STORE-VALUE', 'Set ~s to a specified value and use it.', name, (value) => {
      store(value);
      return value;
    }),
  ];
  return withRestarts(clauses, () => signalError(condition), condition);
}

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Follows the report that something has no definition, in a build that may have left it out. */
    missingNote?: string;
  }
}

function noteOnMissing({ name }: LispSymbol): string {
  return strayCharacterNote(name) + (hooks.missingNote ?? '');
}

export function unboundVariable(name: LispSymbol): Value {
  if (hooks.defineOnDemand?.(name) && name.value !== undefined) return name.value;
  const control = `The variable ~s is unbound.${noteOnMissing(name)}`;
  return correctCell(
    makeStandardCondition('unbound-variable', { name }, control, name),
    name,
    (value) => {
      name.value = value;
    },
  );
}

export function undefinedFunction(name: Value): LispFunction {
  const control = `The function ~s is undefined.${noteOnMissing(functionCell(name))}`;
  const condition = makeStandardCondition('undefined-function', { name }, control, name);
  const store = (value: Value) => setFunction(functionCell(name), toFunction(value));
  return toFunction(correctCell(condition, name, store));
}

function correctPlace(condition: Condition, place: Value): Value {
  const clause = valueClause('STORE-VALUE', 'Supply a new value for ~s.', place, (value) => value);
  return withRestarts([clause], () => signalError(condition), condition);
}

export function checkTypeFailure(
  datum: Value,
  type: Value,
  place: Value,
  description: Value,
): Value {
  const condition = makeStandardCondition(
    'simple-type-error',
    { datum, 'expected-type': type },
    `The value of ~s is ~s, which is not ${description === null ? 'of type ~s' : '~a'}.`,
    place,
    datum,
    description ?? type,
  );
  return correctPlace(condition, place);
}

function caseCondition(datum: Value, type: Value, operator: Value): Condition {
  return makeStandardCondition(
    'type-error',
    { datum, 'expected-type': type },
    '~s fell through ~s expression. Wanted one of ~s.',
    datum,
    operator,
    arrayToList(elementsOf(type).slice(1)),
  );
}

/** The type is `(member key...)` or `(or type...)`. */
export function caseFailure(datum: Value, type: Value, operator: Value): never {
  return signalError(caseCondition(datum, type, operator));
}

export function correctableCaseFailure(datum: Value, type: Value, place: Value): Value {
  const operator = cl(elementsOf(type)[0] === cl('MEMBER') ? 'CCASE' : 'CTYPECASE');
  return correctPlace(caseCondition(datum, type, operator), place);
}

/** `shown` alternates the forms of the test's arguments with their values. */
export function assertionFailure(test: Value, ...shown: Value[]): null {
  const details = ', ~s = ~s'.repeat(shown.length / 2).replace(',', ' with');
  raiseContinuable(
    'Retry assertion.',
    'simple-error',
    {},
    `The assertion ~s failed${details}.`,
    test,
    ...shown,
  );
  return null;
}

export function assertionValue(place: Value, value: Value): Value {
  return hooks.promptForPlace ? hooks.promptForPlace(place, value) : value;
}
