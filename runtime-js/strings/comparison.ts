import { downcaseCode } from '../characters/index.ts';
import { LispString, type Optional, type Value } from '../core/index.ts';
import { coerceToString, stringRange } from './access.ts';

type StringComparison<Result> = (
  left: Value,
  right: Value,
  start1?: Optional,
  end1?: Optional,
  start2?: Optional,
  end2?: Optional,
) => Result;

// The outcomes of a comparison, as bits, so that each function names those that it accepts.
const LESS = 1;
const SAME = 2;
const GREATER = 4;

/** The function returns the index in the first string at which the outcome was decided. */
function comparison(accepted: number, foldsCase: boolean): StringComparison<number | null> {
  return (first, second, start1, end1, start2, end2) => {
    const {
      storage: left,
      start: leftStart,
      end: leftEnd,
      offset,
    } = stringRange(coerceToString(first), start1, end1);
    const {
      storage: right,
      start: rightStart,
      end: rightEnd,
    } = stringRange(coerceToString(second), start2, end2);
    const shift = rightStart - leftStart;
    const limit = Math.min(leftEnd, rightEnd - shift);
    let difference = 0;
    let index = leftStart;
    for (; index < limit; index++) {
      const leftCode = left.codeAt(index);
      const rightCode = right.codeAt(index + shift);
      if (leftCode === rightCode) continue;
      difference = foldsCase
        ? downcaseCode(leftCode) - downcaseCode(rightCode)
        : leftCode - rightCode;
      if (difference !== 0) break;
    }
    difference ||= leftEnd + shift - rightEnd;
    const outcome = difference < 0 ? LESS : difference > 0 ? GREATER : SAME;
    return accepted & outcome ? index - offset : null;
  };
}

const matchExactly = comparison(SAME, false);
const matchFolded = comparison(SAME, true);

function hasNoBounds(start1: Optional, end1: Optional, start2: Optional, end2: Optional): boolean {
  return start1 === undefined && end1 === undefined && start2 === undefined && end2 === undefined;
}

export function stringsSame(
  left: Value,
  right: Value,
  start1?: Optional,
  end1?: Optional,
  start2?: Optional,
  end2?: Optional,
): boolean {
  const isWhole = hasNoBounds(start1, end1, start2, end2);
  if (isWhole && left instanceof LispString && right instanceof LispString) {
    if (left.length !== right.length) return false;
    if (left.cachedText !== null && right.cachedText !== null) {
      return left.cachedText === right.cachedText;
    }
  }
  return matchExactly(left, right, start1, end1, start2, end2) !== null;
}

export function stringEqual(
  left: Value,
  right: Value,
  start1?: Optional,
  end1?: Optional,
  start2?: Optional,
  end2?: Optional,
): boolean {
  const isWhole = hasNoBounds(start1, end1, start2, end2);
  if (!(isWhole && left instanceof LispString && right instanceof LispString)) {
    return matchFolded(left, right, start1, end1, start2, end2) !== null;
  }
  if (left.length !== right.length) return false;
  let index = left.length - 1;
  while (index >= 0 && downcaseCode(left.codeAt(index)) === downcaseCode(right.codeAt(index)))
    index--;
  return index < 0;
}

export const stringsDiffer = comparison(LESS | GREATER, false);
export const stringBefore = comparison(LESS, false);
export const stringAfter = comparison(GREATER, false);
export const stringNotAfter = comparison(LESS | SAME, false);
export const stringNotBefore = comparison(GREATER | SAME, false);
export const stringNotEqual = comparison(LESS | GREATER, true);
export const stringLessp = comparison(LESS, true);
export const stringGreaterp = comparison(GREATER, true);
export const stringNotGreaterp = comparison(LESS | SAME, true);
export const stringNotLessp = comparison(GREATER | SAME, true);
