// JavaScript's operators, as functions.

import { typeError } from '../conditions/index.ts';
import {
  arrayToList,
  Cons,
  isString,
  isVector,
  lispString,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import { inJs } from './boundary.ts';
import { propertyKey, toJs, wrapJs } from './conversion.ts';
import { signalThrown } from './errors.ts';
import { JsObject } from './foreign.ts';

export function jsThrow(value: Value): never {
  return signalThrown(toJs(value));
}

export function jsTypeof(value: Value): Value {
  return lispString(typeof toJs(value));
}

export function jsInstanceof(value: Value, maker: Value): boolean {
  return inJs(() => toJs(value) instanceof (toJs(maker) as new () => object));
}

export function jsIn(key: Value, object: Value): boolean {
  const name = propertyKey(key);
  return inJs(() => name in (toJs(object) as object));
}

export function jsDelete(object: Value, key: Value): boolean {
  const name = propertyKey(key);
  return inJs(() => delete (toJs(object) as Record<PropertyKey, unknown>)[name]);
}

export function jsBigint(integer: Value): Value {
  if (typeof integer !== 'number' && typeof integer !== 'bigint')
    return typeError(integer, 'integer');
  return new JsObject(BigInt(integer));
}

/** The number with the fewest digits that stands for a single float: 0.1, not 0.10000000149. */
export function shortestNumber({ value }: SingleFloat): number {
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

export function jsString(...parts: Value[]): Value {
  const textOf = (part: Value) =>
    String(part instanceof SingleFloat ? shortestNumber(part) : toJs(part));
  return lispString(inJs(() => parts.map(textOf).join('')));
}

/** The arguments that `js:spread` stands for. JavaScript's values go back to it unconverted. */
export function spreadItems(items: Value): Value {
  if (items === null || items instanceof Cons) return items;
  if (isVector(items) && !isString(items)) return arrayToList(sequenceToArray(items));
  return arrayToList(inJs(() => [...(toJs(items) as Iterable<unknown>)]).map(wrapJs));
}

/** The same for `js:object`, as alternating keys and values. */
export function spreadProperties(object: Value): Value {
  if (object instanceof Cons) return object;
  const copy = inJs(() => ({ ...(toJs(object) as Record<PropertyKey, unknown>) }));
  return arrayToList(Reflect.ownKeys(copy).flatMap((key) => [wrapJs(key), wrapJs(copy[key])]));
}
