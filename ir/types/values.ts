import { ANY, isWithin, NULL, type Type, widen } from './lattice.ts';

/** What is known of a form's values apart from the primary one. */
export interface MoreValues {
  /** The number of values, if it is always the same. */
  readonly count: number | undefined;
  /** The second and later values; any past the end are NIL. Undefined if nothing is known. */
  readonly types: readonly Type[] | undefined;
}

export const ONE_VALUE: MoreValues = { count: 1, types: [] };
export const UNKNOWN_VALUES: MoreValues = { count: undefined, types: undefined };

/** The type of value number `index`, from 1. */
export function extraValueType(more: MoreValues, index: number): Type {
  return more.types === undefined ? ANY : (more.types[index - 1] ?? NULL);
}

/** Returns `old` itself if `added` brings nothing new. Undefined stands for no return at all. */
export function uniteValues(old: MoreValues | undefined, added: MoreValues): MoreValues {
  if (old === undefined || old === added) return added;
  if (old.types === undefined) return old;
  if (added.types === undefined) return UNKNOWN_VALUES;
  const count = old.count === added.count ? old.count : undefined;
  const types = Array.from({ length: Math.max(old.types.length, added.types.length) }, (_, index) =>
    widen(extraValueType(old, index + 1), extraValueType(added, index + 1)),
  );
  const isSame = types.every((type, index) => isWithin(type, extraValueType(old, index + 1)));
  return isSame && count === old.count ? old : { count, types };
}
