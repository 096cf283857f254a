// Calls in both directions.

import { genericOf } from '../clos/metaobjects.ts';
import { nameFunction, type StandardFunction } from '../control/index.ts';
import { bindings, keyword, type LispFunction, mv, unbindTo, type Value } from '../core/index.ts';
import { ProgramExit } from '../host/index.ts';
import { fromJs, jsResult, steeredFromJs, toJs } from './conversion.ts';
import { signalThrown } from './errors.ts';
import type { JsSignature } from './foreign.ts';

type JsFunction = (...args: unknown[]) => unknown;

const NOTHING_ESCAPED = {};

/** What has been thrown out of Lisp code since Lisp last called JavaScript. */
let escaped: unknown = NOTHING_ESCAPED;

/** Runs foreign code. What it throws is signalled here, unless Lisp's handlers have had their turn. */
export function inJs<Result>(action: () => Result): Result {
  escaped = NOTHING_ESCAPED;
  try {
    return action();
  } catch (thrown) {
    if (thrown === escaped) throw thrown;
    return signalThrown(thrown);
  }
}

/** Runs Lisp code for a JavaScript caller, which knows nothing of the binding stack. */
export function inLisp<Result>(action: () => Result): Result {
  const mark = bindings.depth;
  try {
    return action();
  } catch (thrown) {
    unbindTo(mark);
    // With no Lisp code left to unwind, a promise or an event target must not swallow the exit.
    if (thrown instanceof ProgramExit && mark === 0) thrown.finish();
    escaped = thrown;
    throw thrown;
  }
}

export function callJs(target: unknown, receiver: unknown, args: Value[]): Value {
  return jsResult(inJs(() => Reflect.apply(target as JsFunction, receiver, args.map(toJs))));
}

/** For each function that `js:import` has defined, a way to read the module's binding. */
export const importedReaders = new WeakMap<object, () => unknown>();

export function importedFunction(name: Value, read: Value): LispFunction {
  const readImport = read as () => unknown;
  const fn: LispFunction = (...args) => callJs(inJs(readImport), undefined, args);
  importedReaders.set(fn, readImport);
  return nameFunction(fn, name);
}

export function importedValue(fn: Value): Value {
  return jsResult(inJs(() => toJs(fn)));
}

const signatures = new WeakMap<LispFunction, JsSignature>();

export function withJsSignature(fn: LispFunction, signature: JsSignature): LispFunction {
  signatures.set(fn, { ...signatures.get(fn), ...signature });
  return fn;
}

/**
 * What a function itself shows of its lambda list. Its length stops at the first optional
 * parameter, so only its text has the others.
 */
function apparentSignature(fn: LispFunction): JsSignature {
  const generic = genericOf(fn)?.parameters;
  if (generic !== undefined) {
    const { required, optional, hasRest } = generic;
    const parameters = [...required, ...optional].map(() => 'any' as const);
    return { parameters, required: required.length, rest: hasRest };
  }
  const { positional } = fn as StandardFunction;
  const header = /^[^(=]*\(([^)]*)/.exec(String(fn))?.[1] ?? '';
  const count = Math.max(fn.length, header.match(/=/g)?.length ? header.split(',').length : 0);
  return {
    parameters: new Array(positional ?? count).fill('any'),
    required: fn.length,
    rest: positional === undefined && header.includes('...'),
  };
}

/** As JavaScript would, it drops extra arguments, and takes `undefined` for one that is left out. */
function lispArguments(
  { parameters, required, rest, keys }: JsSignature,
  given: unknown[],
): Value[] {
  const options = Object(given[parameters.length]);
  const pairs = (keys ?? []).flatMap(([property, name, steering]) =>
    options[property] === undefined
      ? []
      : [keyword(name), steeredFromJs(options[property], steering)],
  );
  let count = rest ? given.length : parameters.length;
  while (pairs.length === 0 && count > required && count <= parameters.length) {
    if (given[count - 1] !== undefined) break;
    count--;
  }
  const args: Value[] = [];
  for (let index = 0; index < Math.max(count, required); index++) {
    args.push(steeredFromJs(given[index], parameters[index]));
  }
  return keys === undefined ? args : args.concat(pairs);
}

export function callbackFor(fn: LispFunction): JsFunction {
  let apparent: JsSignature | undefined;
  function callback(this: unknown, ...given: unknown[]): unknown {
    apparent ??= apparentSignature(fn);
    const signature = signatures.get(fn) ?? apparent;
    return inLisp(() => {
      const args = lispArguments(signature, given);
      const result = signature.takesThis ? fn(fromJs(this), ...args) : fn(...args);
      if (result !== null) return toJs(result);
      if (signature.isPredicate) return false;
      return mv.count === 0 ? undefined : null;
    });
  }
  // Some libraries choose how to call a function by its length.
  const length = signatures.get(fn)?.required ?? fn.length;
  return Object.defineProperties(callback, { length: { value: length }, name: { value: fn.name } });
}
