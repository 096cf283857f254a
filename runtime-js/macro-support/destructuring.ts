import { programError } from '../conditions/index.ts';
import {
  Cons,
  cl,
  elementsOf,
  isProperList,
  keyword,
  type List,
  type Value,
} from '../core/index.ts';

// `pattern` is a string that shows the operator and its lambda list.

function mismatch(pattern: Value, problem: string, ...args: Value[]): never {
  return programError(`Error while parsing arguments to ~a: ${problem}.`, pattern, ...args);
}

/** Returns `value` if it has enough elements. A null `maximum` allows any tail after those. */
export function checkListShape(
  value: Value,
  minimum: number,
  maximum: number | null,
  pattern: Value,
): Value {
  const limit = maximum ?? minimum;
  let rest = value;
  let count = 0;
  for (; count < limit && rest instanceof Cons; count++) rest = rest.cdr;
  if (count >= minimum && (rest === null || maximum === null)) return value;
  if (rest === null) return mismatch(pattern, 'too few elements in ~s', value);
  if (rest instanceof Cons) return mismatch(pattern, 'too many elements in ~s', value);
  return mismatch(pattern, '~s is not a proper list', value);
}

/** Bounds the quick test, which does not look for cycles. */
const MOST_QUICK_KEYS = 16;

function hasOnlyKeys(items: Value, allowed: Value): boolean {
  let rest = items;
  for (let count = 0; rest instanceof Cons && count < MOST_QUICK_KEYS; count++) {
    let key = allowed;
    while (key instanceof Cons && key.car !== rest.car) key = key.cdr;
    if (key === null || !(rest.cdr instanceof Cons)) return false;
    rest = rest.cdr.cdr;
  }
  return rest === null;
}

/** Returns `items` if they are keyword arguments. `allowed` lists the keys, or is T for any. */
export function checkKeywordList(items: Value, allowed: Value, pattern: Value): List {
  if (hasOnlyKeys(items, allowed)) return items as List;
  if (!isProperList(items)) return mismatch(pattern, '~s is not a proper list', items);
  const elements = elementsOf(items);
  if (elements.length % 2 === 1) {
    return mismatch(pattern, 'odd number of elements in keyword/value list ~s', items);
  }
  if (allowed !== null && !(allowed instanceof Cons)) return items;
  const allowOtherKeys = keyword('ALLOW-OTHER-KEYS');
  const known = [allowOtherKeys, ...elementsOf(allowed)];
  const unknown = elements.find((key, index) => index % 2 === 0 && !known.includes(key));
  if (unknown === undefined || (keywordTail(items, allowOtherKeys)?.car ?? null) !== null) {
    return items;
  }
  return mismatch(pattern, 'unknown keyword ~s; expected one of ~s', unknown, allowed);
}

/** The cons that holds the argument for `key` in a checked keyword list. */
export function keywordTail(items: List, key: Value): List {
  for (let rest = items; rest !== null; rest = (rest.cdr as Cons).cdr as List) {
    if (rest.car === key) return rest.cdr as Cons;
  }
  return null;
}

/** The arguments of `(name ...)` or `(funcall #'name ...)`. */
export function compilerMacroArguments(form: Cons): Value {
  return form.car === cl('FUNCALL') && form.cdr instanceof Cons ? form.cdr.cdr : form.cdr;
}
