import {
  Condition,
  type ConditionType,
  findConditionType,
  makeStandardCondition,
  newConditionType,
  readConditionSlot,
  signalError,
  standardConditionType,
} from '../conditions/index.ts';
import { ExitPoint } from '../control/index.ts';
import { hooks, keyword, lispString, symbolNamed, type Value } from '../core/index.ts';
import { ProgramExit } from '../host/index.ts';
import { fromJs } from './conversion.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** The Lisp error, with its frames, that a thrown value was on its way through Lisp. */
    lispErrorFor?(thrown: unknown): Error | undefined;
  }
}

function jsErrorType(): ConditionType {
  const name = symbolNamed('js:error');
  let type = findConditionType(name);
  if (type === undefined) {
    type = newConditionType(name, [standardConditionType('error')]);
    type.slots = [{ name: keyword('VALUE'), initargs: [keyword('VALUE')] }];
  }
  return type;
}

export function installJsError(): void {
  jsErrorType();
}

export function jsErrorValue(condition: Value): Value {
  return readConditionSlot(condition, jsErrorType().name, keyword('VALUE'));
}

function describeThrown(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return 'JavaScript threw an object that has no text.';
  }
}

/** What JavaScript threw, for each condition that stands for that. */
const thrownValues = new WeakMap<Condition, unknown>();

/** The error that Lisp last made of an object. If nothing catches the object, this is reported. */
const reports = new WeakMap<object, Error>();

function conditionOf(thrown: unknown): Condition | undefined {
  const condition = thrown instanceof Error && 'condition' in thrown && thrown.condition;
  return condition instanceof Condition ? condition : undefined;
}

/** Signals what JavaScript has thrown. A Lisp error that went through it is its old self again. */
export function signalThrown(thrown: unknown): never {
  if (thrown instanceof ExitPoint || thrown instanceof ProgramExit) throw thrown;
  const known = conditionOf(thrown);
  if (known !== undefined) signalError(known);
  const text = lispString(describeThrown(thrown));
  const condition = makeStandardCondition(jsErrorType(), { value: fromJs(thrown) }, '~a', text);
  thrownValues.set(condition, thrown);
  try {
    return signalError(condition);
  } catch (unhandled) {
    if (unhandled instanceof Error) unhandled.cause ??= thrown;
    throw unhandled;
  }
}

/** What JavaScript is to catch when `thrown` leaves Lisp: its own value, if it began there. */
export function thrownForJs(thrown: unknown): unknown {
  const condition = conditionOf(thrown);
  if (condition === undefined || !thrownValues.has(condition)) return thrown;
  const original = thrownValues.get(condition);
  if (original instanceof Object) reports.set(original, thrown as Error);
  hooks.lispErrorFor = (value) => reports.get(value as object);
  return original;
}
