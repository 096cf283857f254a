import {
  Condition,
  type ConditionType,
  findConditionType,
  newConditionType,
  raise,
  readConditionSlot,
  signalError,
  standardConditionType,
} from '../conditions/index.ts';
import { ExitPoint } from '../control/index.ts';
import { keyword, lispString, symbolNamed, type Value } from '../core/index.ts';
import { ProgramExit } from '../host/index.ts';
import { fromJs } from './conversion.ts';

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

/** Signals what JavaScript has thrown. A Lisp error that went through it is its old self again. */
export function signalThrown(thrown: unknown): never {
  if (thrown instanceof ExitPoint || thrown instanceof ProgramExit) throw thrown;
  if (thrown instanceof Error && 'condition' in thrown && thrown.condition instanceof Condition) {
    signalError(thrown.condition);
  }
  try {
    return raise(
      jsErrorType(),
      { value: fromJs(thrown) },
      '~a',
      lispString(describeThrown(thrown)),
    );
  } catch (unhandled) {
    if (unhandled instanceof Error) unhandled.cause ??= thrown;
    throw unhandled;
  }
}
