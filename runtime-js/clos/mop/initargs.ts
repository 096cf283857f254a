import { keyword, type Optional, type Value } from '../../core/index.ts';

/** Keywords and values from lower-case names, leaving out those whose value is undefined. */
export function asInitargs(values: Record<string, Optional>): Value[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [keyword(name.toUpperCase()), value],
  );
}

export function withoutInitargs(initargs: Value[], ...names: string[]): Value[] {
  const keys: Value[] = names.map(keyword);
  return initargs.filter((_, index) => !keys.includes(initargs[index & ~1]));
}
