import { forgetDispatch } from '../clos/dispatch.ts';
import type { Method, MethodLinker } from '../clos/metaobjects.ts';
import { functionName, nameFunction } from '../control/index.ts';
import {
  emptyFunctionCell,
  hooks,
  type LispFunction,
  type LispSymbol,
  type Value,
} from '../core/index.ts';

/** Runs in place of a call, which it makes by calling `proceed`. */
export type Advice = (proceed: () => Value, args: Value[]) => Value;

/** A function cell or a method. */
export type Advised = LispSymbol | Method;

const adviceByTarget = new Map<Advised, Set<Advice>>();
const wrappers = new WeakSet<LispFunction>();

function advising(fn: LispFunction, advice: Set<Advice>): LispFunction {
  return (...args) =>
    [...advice].reduce<() => Value>(
      (proceed, each) => () => each(proceed, args),
      () => fn(...args),
    )();
}

/** It passes for `fn`, generic or not, except that callers find no methods to call directly. */
function standIn(fn: LispFunction, advice: Set<Advice>): LispFunction {
  if (fn === emptyFunctionCell) return fn;
  const own = { dispatchTable: undefined, toString: () => String(fn) };
  const wrapper = Object.setPrototypeOf(Object.assign(advising(fn, advice), own), fn);
  wrappers.add(wrapper);
  return nameFunction(wrapper, functionName(fn));
}

/** The cell becomes an accessor, so that later definitions are advised and no other cell pays. */
function encapsulateCell(cell: LispSymbol, advice: Set<Advice>): void {
  let original = cell.fn;
  let current: LispFunction | undefined;
  Object.defineProperty(cell, 'fn', {
    get: () => {
      if (advice.size === 0) return original;
      current ??= standIn(original, advice);
      return current;
    },
    set: (fn: LispFunction) => {
      original = wrappers.has(fn) ? Object.getPrototypeOf(fn) : fn;
      current = undefined;
    },
  });
}

function encapsulateMethod(method: Method, advice: Set<Advice>): void {
  const { link, generic } = method;
  const advisedLink: MethodLinker = (...parts) => advising(link(...parts), advice);
  Object.assign(method, { link: advisedLink, linked: new WeakMap() });
  if (generic) forgetDispatch(generic);
}

/** Direct callers have to know when a cell comes to hold another function. */
function changeAdvice(target: Advised, change: () => void): void {
  const before = 'fn' in target ? target.fn : undefined;
  change();
  if (before) hooks.afterFunctionChange?.(target as LispSymbol, before);
}

/** Returns a function that takes the advice away. */
export function advise(target: Advised, given: Advice): () => void {
  const advice = adviceByTarget.get(target) ?? new Set();
  if (!adviceByTarget.has(target)) {
    adviceByTarget.set(target, advice);
    if ('fn' in target) encapsulateCell(target, advice);
    else encapsulateMethod(target, advice);
  }
  changeAdvice(target, () => advice.add(given));
  return () => changeAdvice(target, () => advice.delete(given));
}
