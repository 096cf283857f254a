import { programError } from '../conditions/index.ts';
import { keyword, type LispSymbol, lispString, type Optional, type Value } from '../core/index.ts';

export function wrongArgumentCount(name: Value, given: number, min: number, max: number): never {
  let wanted = `${min} to ${max}`;
  if (min === max) wanted = `exactly ${min}`;
  else if (max === Number.POSITIVE_INFINITY) wanted = `at least ${min}`;
  return programError(
    'invalid number of arguments: ~a (~a takes ~a)',
    given,
    name ?? lispString('the function'),
    lispString(wanted),
  );
}

const ALLOW_OTHER_KEYS = keyword('ALLOW-OTHER-KEYS');

/** The value for each of `keys` among the arguments from `start` on. */
export function parseKeywords(
  args: readonly Value[],
  start: number,
  keys: readonly (LispSymbol | null)[],
  allowOtherKeys = false,
): Optional[] {
  const found: Optional[] = new Array(keys.length);
  if (args.length <= start) return found;
  if ((args.length - start) & 1) programError('odd number of &KEY arguments');
  let unknown: Optional;
  let allowance: Optional;
  // Backwards, so that the leftmost occurrence wins.
  for (let index = args.length - 2; index >= start; index -= 2) {
    const key = args[index];
    let position = keys.length - 1;
    while (position >= 0 && keys[position] !== key) position--;
    if (position >= 0) found[position] = args[index + 1];
    if (key === ALLOW_OTHER_KEYS) allowance = args[index + 1];
    else if (position < 0) unknown = key;
  }
  if (unknown !== undefined && !allowOtherKeys && (allowance ?? null) === null) {
    programError('Unknown &KEY argument: ~s', unknown);
  }
  return found;
}
