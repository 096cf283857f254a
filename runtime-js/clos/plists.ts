import { keyword, type Optional, type Value } from '../core/index.ts';

/** Where the value of the first of `keys` is in a sequence of keys and values, or -1. */
export function initargPosition(initargs: readonly Value[], keys: readonly Value[]): number {
  for (let index = 0; index < initargs.length; index += 2) {
    if (keys.includes(initargs[index])) return index + 1;
  }
  return -1;
}

/** The value for the keyword with this upper-case name. */
export function initargValue(initargs: readonly Value[], name: string): Optional {
  return initargs[initargPosition(initargs, [keyword(name)])];
}

/** Calls `use` with the value for a keyword, if there is one. */
export function withInitarg(
  initargs: readonly Value[],
  name: string,
  use: (value: Value) => unknown,
): void {
  const value = initargValue(initargs, name);
  if (value !== undefined) use(value);
}

/** Stores the value for each keyword that is present in the property of the same name. */
export function copyInitargs<Key extends string>(
  target: Record<Key, unknown>,
  initargs: readonly Value[],
  ...properties: Key[]
): void {
  for (const property of properties) {
    const value = initargValue(initargs, property.toUpperCase());
    if (value !== undefined) target[property] = value;
  }
}

export function isSameSequence(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}
