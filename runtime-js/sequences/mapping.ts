import { hasFillPointer, setElementAt } from '../arrays/index.ts';
import { applyKey, keyFunction } from '../conses/index.ts';
import { toFunction } from '../control/index.ts';
import { Cons, isVector, type Optional, type Value } from '../core/index.ts';
import { sequenceOfType } from './result-types.ts';
import { length, scanResults, scanSequence, setElt } from './traversal.ts';

export function mapToVector(fn: Value, ...sequences: Value[]): Value[] {
  const results: Value[] = [];
  scanResults(toFunction(fn), sequences, (result) => {
    results.push(result);
    return false;
  });
  return results;
}

export function map(specifier: Value, fn: Value, sequence: Value, ...others: Value[]): Value {
  const results = mapToVector(fn, sequence, ...others);
  return specifier === null ? null : sequenceOfType(specifier, results);
}

export function mapInto(target: Value, fn: Value, ...sequences: Value[]): Value {
  const size = hasFillPointer(target) ? target.dimensions[0] : length(target);
  let index = 0;
  let cell = target;
  if (size > 0) {
    scanResults(toFunction(fn), sequences, (result) => {
      if (cell instanceof Cons) {
        cell.car = result;
        cell = cell.cdr;
      } else if (isVector(target)) {
        setElementAt(result, target, index);
      } else {
        setElt(result, target, index);
      }
      return ++index === size;
    });
  }
  if (hasFillPointer(target)) target.fillPointer = index;
  return target;
}

export function some(predicate: Value, sequence: Value, ...others: Value[]): Value {
  let found: Value = null;
  scanResults(toFunction(predicate), [sequence, ...others], (result) => {
    found = result;
    return result !== null;
  });
  return found;
}

export function notevery(predicate: Value, sequence: Value, ...others: Value[]): boolean {
  let hasFailed = false;
  scanResults(toFunction(predicate), [sequence, ...others], (result) => {
    hasFailed = result === null;
    return hasFailed;
  });
  return hasFailed;
}

export function every(predicate: Value, sequence: Value, ...others: Value[]): boolean {
  return !notevery(predicate, sequence, ...others);
}

export function notany(predicate: Value, sequence: Value, ...others: Value[]): boolean {
  return some(predicate, sequence, ...others) === null;
}

export function reduce(
  designator: Value,
  sequence: Value,
  key?: Optional,
  fromEnd: Optional = null,
  start?: Optional,
  end?: Optional,
  initial?: Optional,
): Value {
  const fn = toFunction(designator);
  const keyOf = keyFunction(key);
  let result = initial;
  scanSequence(sequence, fromEnd, start, end, (element) => {
    const next = applyKey(keyOf, element);
    if (result === undefined) result = next;
    else result = fromEnd === null ? fn(result, next) : fn(next, result);
    return false;
  });
  return result === undefined ? fn() : result;
}

/** What an open-coded `reduce` gives for no elements and no initial value. */
export function reduceNothing(fn: Value): Value {
  return toFunction(fn)();
}
