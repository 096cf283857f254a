// Calls in both directions.

import { genericOf } from '../clos/metaobjects.ts';
import { nameFunction, type StandardFunction } from '../control/index.ts';
import { keyword, type LispFunction, mv, type Value } from '../core/index.ts';
import { inJs, inLisp } from './boundary.ts';
import { fromJs, jsResult, steeredFromJs, toJs } from './conversion.ts';
import type { JsSignature } from './foreign.ts';

type JsFunction = (...args: unknown[]) => unknown;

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

/** What every object inherits, such as `constructor`, is no option. */
export function optionOf(options: Record<string, unknown>, property: string): unknown {
  return property in {} && !Object.hasOwn(options, property) ? undefined : options[property];
}

/** As JavaScript would, it drops extra arguments, and takes `undefined` for one that is left out. */
function lispArguments(
  { parameters, required, rest, keys }: JsSignature,
  given: unknown[],
): Value[] {
  const options = Object(given[parameters.length]);
  const pairs = (keys ?? []).flatMap(([property, name, steering]) =>
    optionOf(options, property) === undefined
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
    // Only compiled code has a signature with keys, and there `undefined` means not supplied.
    const isLeftOut = keys !== undefined && index >= required && given[index] === undefined;
    args.push(isLeftOut ? (undefined as never) : steeredFromJs(given[index], parameters[index]));
  }
  return args.concat(pairs);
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
