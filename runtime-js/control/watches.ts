// A file calls its own functions directly. A watch tells it when it must stop, and may start again.

import { hooks, type LispFunction, type LispSymbol } from '../core/index.ts';
import { functionOf } from './functions.ts';

interface Watch {
  cell?: LispSymbol;
  /** Takes what is to be called in place of the function, or null for the function itself. */
  redirect?(replacement: LispFunction | null): void;
  /** Of the functions whose code relies on this one. */
  readonly users: Watch[];
  /** Of the functions that have changed: this one, or any that it relies on. */
  readonly causes: Set<Watch>;
}

/** By function, so that nothing keeps the code of a file that has been loaded again. */
const watches = new WeakMap<LispFunction, Watch>();

function watchOf(fn: LispFunction): Watch {
  if (!watches.has(fn)) watches.set(fn, { users: [], causes: new Set() });
  return watches.get(fn) as Watch;
}

function callerOf(cell: LispSymbol): LispFunction {
  return function (this: unknown, ...args) {
    return functionOf(cell).apply(this, args);
  };
}

function spreadChange(cause: Watch, start: Watch, hasChanged: boolean): void {
  const pending = [start];
  for (const { cell, redirect, users, causes } of pending) {
    if (causes.has(cause) === hasChanged) continue;
    if (hasChanged) causes.add(cause);
    else causes.delete(cause);
    if (cell) redirect?.(causes.size > 0 ? callerOf(cell) : null);
    for (const user of users) pending.push(user);
  }
}

function followChange(cell: LispSymbol, before: LispFunction): void {
  for (const fn of [before, cell.fn]) {
    const watch = watches.get(fn);
    if (watch?.cell === cell) spreadChange(watch, watch, fn !== cell.fn);
  }
}

/** `fn` is, or is going to be, defined in `cell`, and its code relies on the functions `needs`. */
export function watchFunction(
  cell: LispSymbol,
  fn: LispFunction,
  redirect: Watch['redirect'],
  ...needs: LispFunction[]
): void {
  hooks.afterFunctionChange = followChange;
  const watch = Object.assign(watchOf(fn), { cell, redirect });
  for (const { users, causes } of needs.map(watchOf)) {
    users.push(watch);
    for (const cause of causes) spreadChange(cause, watch, true);
  }
  followChange(cell, fn);
}
