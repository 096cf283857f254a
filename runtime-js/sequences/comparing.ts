import { dataOffset, dataVector, readElement } from '../arrays/index.ts';
import { applyKey, comparisonOf, eql, keyFunction } from '../conses/index.ts';
import { isVector, type Optional, type Value } from '../core/index.ts';
import { boundsIn, elementsBetween, isPlainText } from './traversal.ts';

/** Part of a sequence, with constant-time access to the key at an index of the sequence. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly keyAt: (index: number) => Value;
}

function spanOf(sequence: Value, from: Optional, to: Optional, key: Optional): Span {
  const [start, end] = boundsIn(sequence, from, to);
  const keyOf = keyFunction(key);
  const isStored = isVector(sequence);
  const data = isStored ? dataVector(sequence) : elementsBetween(sequence, start, end);
  const offset = isStored ? dataOffset(sequence) : -start;
  return { start, end, keyAt: (index) => applyKey(keyOf, readElement(data, offset + index)) };
}

export function mismatch(
  one: Value,
  two: Value,
  fromEnd: Optional = null,
  test?: Optional,
  testNot?: Optional,
  key?: Optional,
  start1?: Optional,
  end1?: Optional,
  start2?: Optional,
  end2?: Optional,
): Value {
  const same = comparisonOf(test, testNot);
  const first = spanOf(one, start1, end1, key);
  const second = spanOf(two, start2, end2, key);
  const sizes = [first.end - first.start, second.end - second.start];
  const shared = Math.min(...sizes);
  const keyAfter = (span: Span, steps: number): Value =>
    span.keyAt(fromEnd === null ? span.start + steps : span.end - 1 - steps);
  let matched = 0;
  while (matched < shared && same(keyAfter(first, matched), keyAfter(second, matched))) matched++;
  if (matched === Math.max(...sizes)) return null;
  return fromEnd === null ? first.start + matched : first.end - matched;
}

export function search(
  pattern: Value,
  sequence: Value,
  fromEnd: Optional = null,
  test?: Optional,
  testNot?: Optional,
  key?: Optional,
  start1?: Optional,
  end1?: Optional,
  start2?: Optional,
  end2?: Optional,
): Value {
  const same = comparisonOf(test, testNot);
  const wanted = spanOf(pattern, start1, end1, key);
  const { start, end, keyAt } = spanOf(sequence, start2, end2, key);
  const size = wanted.end - wanted.start;
  const isTextSearch = same === eql && !key && isPlainText(pattern) && isPlainText(sequence);
  if (isTextSearch) {
    const needle = pattern.text.slice(wanted.start, wanted.end);
    const text = sequence.text.slice(start, end);
    const index = fromEnd === null ? text.indexOf(needle) : text.lastIndexOf(needle);
    return index < 0 ? null : start + index;
  }
  const step = fromEnd === null ? 1 : -1;
  for (
    let at = fromEnd === null ? start : end - size;
    at >= start && at + size <= end;
    at += step
  ) {
    let matched = 0;
    while (matched < size && same(wanted.keyAt(wanted.start + matched), keyAt(at + matched)))
      matched++;
    if (matched === size) return at;
  }
  return null;
}
