import { raise, withRestart } from '../conditions/index.ts';
import { type Cons, cl, type Value } from '../core/index.ts';

/** `wanted` is a `member` type of the keys or an `or` of the types. */
export function caseFailure(operator: Value, datum: Value, wanted: Cons): never {
  return raise(
    'type-error',
    { datum, 'expected-type': wanted },
    '~s fell through ~a expression. Wanted one of ~s.',
    datum,
    operator,
    wanted.cdr,
  );
}

/** Returns the value that a handler gives to `store-value`. */
export function correctCaseFailure(operator: Value, datum: Value, wanted: Cons): Value {
  return withRestart(
    cl('STORE-VALUE'),
    'Supply a new value.',
    () => caseFailure(operator, datum, wanted),
    (value) => value,
  );
}
