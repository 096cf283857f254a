import { clPackage, type LispFunction, LispSymbol, oneValue, type Value } from '../core/index.ts';
import { add, maxOfTwo, minOfTwo } from '../numbers/index.ts';

// The built-in combinations whose results are not lists, as plain chains of calls that only pass
// their arguments on, and so need no array for them.

type Join = (first: LispFunction, second: LispFunction) => LispFunction;

function folding(combine: (left: Value, right: Value) => Value): Join {
  return (first, second) =>
    (...args) =>
      oneValue(combine(first(...args), second(...args)));
}

const JOINS: Partial<Record<string, Join>> = {
  PROGN:
    (first, second) =>
    (...args) => {
      first(...args);
      return second(...args);
    },
  AND:
    (first, second) =>
    (...args) =>
      first(...args) === null ? oneValue(null) : second(...args),
  OR:
    (first, second) =>
    (...args) => {
      const value = first(...args);
      return value === null ? second(...args) : oneValue(value);
    },
  '+': folding(add),
  MAX: folding(maxOfTwo),
  MIN: folding(minOfTwo),
};

/** How to join two methods' calls under `operator`, from left to right, if it is one of these. */
export function joinFor(operator: Value): Join | undefined {
  return operator instanceof LispSymbol && operator.home === clPackage
    ? JOINS[operator.name]
    : undefined;
}
