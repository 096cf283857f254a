import {
  type ConditionType,
  findConditionType,
  newConditionType,
  raise,
  standardConditionType,
} from '../conditions/index.ts';
import { symbolNamed, type Value } from '../core/index.ts';

const NO_MATCH = 'match:no-match';
const NO_METHOD = 'match:no-method';
const AMBIGUOUS = 'match:ambiguous-methods';

export const MATCH_CONDITION_NAMES = [NO_MATCH, NO_METHOD, AMBIGUOUS];

function errorType(name: string): ConditionType {
  const symbol = symbolNamed(name);
  return findConditionType(symbol) ?? newConditionType(symbol, [standardConditionType('error')]);
}

export function installMatchConditions(): void {
  for (const name of MATCH_CONDITION_NAMES) errorType(name);
}

function fail(typeName: string, control: string, ...args: Value[]): never {
  return raise(errorType(typeName), {}, control, ...args);
}

export function noPatternMatches(value: Value): never {
  return fail(NO_MATCH, 'No pattern matches ~s.', value);
}

export function noPredicateMethod(name: Value, args: Value): never {
  return fail(NO_METHOD, 'No method of ~s applies to the arguments ~s.', name, args);
}

export function noNextPredicateMethod(name: Value, args: Value): never {
  return fail(NO_METHOD, 'There is no next method of ~s for the arguments ~s.', name, args);
}

/** `methods` is a string that describes them. */
export function ambiguousPredicateMethods(name: Value, args: Value, methods: Value): never {
  return fail(AMBIGUOUS, 'The call of ~s on ~s is ambiguous between ~a.', name, args, methods);
}
