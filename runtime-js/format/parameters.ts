import { simpleError } from '../conditions/index.ts';
import { Character, lispString, type Optional, textOfCode, type Value } from '../core/index.ts';

// The bits of a directive's `flags`.
export const COLON_FLAG = 1;
export const AT_FLAG = 2;
/** Set by a later part of the construct: `~:}`, a default clause, `~@;` or an overflow clause. */
export const VARIANT_FLAG = 4;

export function formatError(message: string, ...args: Value[]): never {
  return simpleError(`error in FORMAT: ${message}`, ...args);
}

export function integerParameter<Default>(value: Optional, fallback: Default): number | Default {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  return value === null || value === undefined
    ? fallback
    : formatError('~s is not of type INTEGER.', value);
}

export function characterParameter<Default>(value: Optional, fallback: Default): string | Default {
  if (value instanceof Character) return textOfCode(value.code);
  return value === null || value === undefined
    ? fallback
    : formatError('~s is not of type CHARACTER.', value);
}

export function repeatedText(text: string, count: number): string {
  return count > 0 ? text.repeat(count) : '';
}

export function columnsOfText(text: string): number {
  return lispString(text).length;
}
