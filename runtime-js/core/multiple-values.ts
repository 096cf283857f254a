import type { Value } from './values.ts';

/**
 * The values register. A function returns its primary value (NIL if there is none), sets `count`,
 * and leaves value number `i` in `extra[i]` for `i` from 1.
 */
export const mv: { count: number; readonly extra: Value[] } = {
  count: 1,
  extra: [null, null, null, null],
};

export function oneValue<V extends Value>(value: V): V {
  mv.count = 1;
  return value;
}

export function noValues(): null {
  mv.count = 0;
  return null;
}

export function twoValues<V extends Value>(first: V, second: Value): V {
  mv.count = 2;
  mv.extra[1] = second;
  return first;
}

export function valuesOfArray(all: readonly Value[]): Value {
  mv.count = all.length;
  for (let index = 1; index < all.length; index++) mv.extra[index] = all[index];
  return all.length === 0 ? null : all[0];
}

/** All the values of the call that has just returned `primary`. */
export function collectValues(primary: Value): Value[] {
  const all = mv.extra.slice(0, mv.count);
  if (mv.count > 0) all[0] = primary;
  return all;
}
