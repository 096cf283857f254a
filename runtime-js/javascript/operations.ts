import { programError } from '../conditions/index.ts';
import { hooks, type Value } from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { inJs } from './boundary.ts';
import { callJs } from './calls.ts';
import { fromJs, jsResult, propertyKey, toJs } from './conversion.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Loads a JavaScript module for the file `importer`, and gives its namespace. */
    requireModule?(specifier: string, importer: string): Properties;
  }
}

type Properties = Record<PropertyKey, unknown>;

function follow(start: unknown, keys: Value[]): unknown {
  let found = start;
  for (const key of keys) found = (found as Properties)[propertyKey(key)];
  return found;
}

function store(value: Value, start: unknown, keys: Value[]): Value {
  inJs(() => {
    const holder = follow(start, keys.slice(0, -1)) as Properties;
    holder[propertyKey(keys[keys.length - 1])] = toJs(value);
  });
  return value;
}

export function jsGlobal(...keys: Value[]): Value {
  return jsResult(inJs(() => follow(globalThis, keys)));
}

export function setJsGlobal(value: Value, ...keys: Value[]): Value {
  return store(value, globalThis, keys);
}

export function jsRef(object: Value, ...keys: Value[]): Value {
  return jsResult(inJs(() => follow(toJs(object), keys)));
}

export function setJsRef(value: Value, object: Value, ...keys: Value[]): Value {
  return store(value, toJs(object), keys);
}

export function jsCall(object: Value, key: Value, ...args: Value[]): Value {
  const receiver = toJs(object);
  const method = inJs(() => {
    const found = follow(receiver, [key]);
    if (typeof found !== 'function')
      throw new TypeError(`${String(propertyKey(key))} is not a method`);
    return found;
  });
  return callJs(method, receiver, args);
}

export function jsNew(maker: Value, ...args: Value[]): Value {
  return fromJs(inJs(() => Reflect.construct(toJs(maker) as new () => object, args.map(toJs))));
}

export function jsObject(...pairs: Value[]): Value {
  if (pairs.length % 2 !== 0) programError('JS:OBJECT needs a value for every key.');
  const entries: unknown[][] = [];
  for (let index = 0; index < pairs.length; index += 2) {
    entries.push([propertyKey(pairs[index]), toJs(pairs[index + 1])]);
  }
  return fromJs(Object.fromEntries(entries));
}

export function jsArray(...items: Value[]): Value {
  return fromJs(items.map(toJs));
}

/** `code` is the function that a `js:inline` form was compiled to. */
export function callInlineJs(code: Value, ...args: Value[]): Value {
  return callJs(code, undefined, args);
}

/** A reader of a binding, for code that is no ES module. `*` names the namespace. */
export function importOnDemand(specifier: string, importer: string, name: string): () => unknown {
  let namespace: Properties | undefined;
  return () => {
    if (hooks.requireModule === undefined) throw new Error(`${specifier} cannot be imported here`);
    namespace ??= hooks.requireModule(specifier, importer);
    if (name === '*') return namespace;
    if (name in namespace) return namespace[name];
    throw new SyntaxError(`${specifier} does not export ${name}`);
  };
}

export function importForEvaluation(...texts: Value[]): Value {
  const [specifier, importer, name] = texts.map(stringText);
  return importOnDemand(specifier, importer, name);
}
