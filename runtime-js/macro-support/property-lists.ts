import { typeError } from '../conditions/index.ts';
import { Cons, type List, T, twoValues, type Value } from '../core/index.ts';

/** The cons that holds the indicator, and the cons before it. */
function findProperty(plist: Value, indicator: Value): [found: List, previous: List] {
  let previous: List = null;
  for (let rest = plist; rest !== null; rest = previous.cdr) {
    if (!(rest instanceof Cons)) return typeError(rest, 'list');
    if (!(rest.cdr instanceof Cons)) return typeError(rest.cdr, 'cons');
    if (rest.car === indicator) return [rest, previous];
    previous = rest.cdr;
  }
  return [null, null];
}

export function plistWithProperty(plist: Value, indicator: Value, value: Value): Value {
  const [found] = findProperty(plist, indicator);
  if (found === null) return new Cons(indicator, new Cons(value, plist));
  (found.cdr as Cons).car = value;
  return plist;
}

/** The second value is whether the property was there. */
export function plistWithoutProperty(plist: Value, indicator: Value): Value {
  const [found, previous] = findProperty(plist, indicator);
  if (found === null) return twoValues(plist, null);
  const rest = (found.cdr as Cons).cdr;
  if (previous === null) return twoValues(rest, T);
  previous.cdr = rest;
  return twoValues(plist, T);
}
