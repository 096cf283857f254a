import { simpleError } from '../conditions/index.ts';
import {
  arrayToList,
  Character,
  character,
  DoubleFloat,
  isFloat,
  isKeyword,
  isString,
  type LispFunction,
  LispString,
  type LispSymbol,
  lispString,
  MOST_NEGATIVE_FIXNUM,
  MOST_POSITIVE_FIXNUM,
  normalizeInteger,
  oneValue,
  outsideText,
  Ratio,
  SingleFloat,
  T,
  twoValues,
  type Value,
} from '../core/index.ts';
import { admitInfinity, toDouble } from '../numbers/index.ts';
import { stringText } from '../strings/index.ts';
import { callbackFor, callJs, importedReaders } from './calls.ts';
import { $jsFalse, $jsNull, $jsUndefined, JsObject, type Steering } from './foreign.ts';
import { LispObject } from './handles.ts';

// Whatever crosses the boundary twice has the same counterpart both times.
const lispCounterparts = new WeakMap<object, Value>();
const jsCounterparts = new WeakMap<object, unknown>();
const symbolCounterparts = new Map<symbol, JsObject>();

/** Both languages use these as they are. */
function isSharedVector(value: unknown): value is Value {
  return (
    ArrayBuffer.isView(value) &&
    /^(?:(?:Ui|I)nt(?:8|16|32)|Float(?:32|64))Array$/.test(
      (value as Uint8Array)[Symbol.toStringTag],
    )
  );
}

function checkedFloat<F extends DoubleFloat | SingleFloat>(float: F): F {
  return Number.isFinite(float.value) ? float : admitInfinity(float);
}

function numberFromJs(value: number): Value {
  if (!Number.isSafeInteger(value)) return checkedFloat(new DoubleFloat(value));
  // Adding zero turns -0, which JavaScript's integer arithmetic makes freely, into 0.
  return value >= MOST_NEGATIVE_FIXNUM && value <= MOST_POSITIVE_FIXNUM ? value + 0 : BigInt(value);
}

function objectFromJs(value: object): Value {
  if (value instanceof LispObject) return LispObject.open(value);
  if (isSharedVector(value)) return value;
  let counterpart = lispCounterparts.get(value);
  if (counterpart === undefined) {
    if (typeof value === 'function') {
      counterpart = (...args: Value[]) => callJs(value, undefined, args);
      jsCounterparts.set(counterpart, value);
    } else {
      counterpart = new JsObject(value);
    }
    lispCounterparts.set(value, counterpart);
  }
  return counterpart;
}

export function fromJs(value: unknown): Value {
  switch (typeof value) {
    case 'string':
      return lispString(value);
    case 'number':
      return numberFromJs(value);
    case 'bigint':
      return normalizeInteger(value);
    case 'symbol':
      if (!symbolCounterparts.has(value)) symbolCounterparts.set(value, new JsObject(value));
      return symbolCounterparts.get(value) as JsObject;
    case 'boolean':
      return value ? T : null;
    default:
      return value === null || value === undefined ? null : objectFromJs(value as object);
  }
}

/** The `js:object` for any value at all. */
export function wrapJs(value: unknown): Value {
  if (value === false) return $jsFalse.value as Value;
  if (value === null) return $jsNull.value as Value;
  if (value === undefined) return $jsUndefined.value as Value;
  const converted = fromJs(value);
  return converted instanceof JsObject ? converted : new JsObject(value);
}

/** Sets the values register. After NIL comes the constant that says which value that stands for. */
export function jsResult(value: unknown): Value {
  const converted = fromJs(value);
  return converted === null ? twoValues(null, wrapJs(value)) : oneValue(converted);
}

/** A value that does not suit the type converts as usual, and is left to the type's own check. */
export function steeredFromJs(value: unknown, steering: Steering | undefined): Value {
  if (steering === 'raw') return wrapJs(value);
  if (typeof value === 'number') {
    if (steering === 'double') return checkedFloat(new DoubleFloat(value));
    if (steering === 'single') return checkedFloat(new SingleFloat(Math.fround(value)));
  } else if (steering === 'character' && typeof value === 'string' && /^.$/su.test(value)) {
    return character(value.codePointAt(0) as number);
  } else if ((steering === 'list' || steering === 'vector') && Array.isArray(value)) {
    const elements = Array.from(value, fromJs);
    return steering === 'list' ? arrayToList(elements) : elements;
  }
  return fromJs(value);
}

/** Converts again, now that its type is known, what a JavaScript call has returned. */
export function steerJsResult(result: Value, steering: Value): Value {
  return steeredFromJs(toJs(result), stringText(steering) as Steering);
}

export function toJs(value: Value): unknown {
  if (value === null || typeof value === 'number') return value;
  if (value instanceof JsObject) return value.target;
  if (value instanceof LispString)
    return value.codes === null ? value.text : outsideText(value.text);
  if (value === T) return true;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (isFloat(value)) return value.value;
  if (value instanceof Ratio) return toDouble(value);
  if (value instanceof Character) return String.fromCodePoint(value.code);
  if (isString(value)) return outsideText(stringText(value));
  if (isSharedVector(value)) return value;
  const readImport = importedReaders.get(value);
  if (readImport !== undefined) return readImport();
  return jsCounterparts.get(value) ?? newCounterpart(value);
}

/** `load-user` gives `loadUser`, and `+max-size+` gives `maxSize`. */
export function javascriptName({ name }: LispSymbol): string {
  const words = name.toLowerCase().match(/[\p{L}\d_$]+/gu) ?? [name];
  return words.reduce((joined, word) => joined + word[0].toUpperCase() + word.slice(1));
}

export function propertyKey(key: Value): PropertyKey {
  const converted = toJs(key);
  if (!(converted instanceof LispObject)) return converted as PropertyKey;
  if (!isKeyword(key)) simpleError('~s cannot name a JavaScript property.', key);
  return javascriptName(key as LispSymbol);
}

function newCounterpart(value: object): object {
  const isFunction = typeof value === 'function';
  const counterpart = isFunction ? callbackFor(value as LispFunction) : new LispObject(value);
  jsCounterparts.set(value, counterpart);
  if (isFunction) lispCounterparts.set(counterpart, value);
  return counterpart;
}
