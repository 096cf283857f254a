import { programError, simpleError, typeError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  arrayToList,
  bind,
  bindings,
  Cons,
  cl,
  clPackage,
  constant,
  datum,
  type LispFunction,
  LispSymbol,
  mv,
  oneValue,
  T,
  toBoolean,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { toSymbol } from '../symbols/index.ts';
import { functionName, toFunction } from './functions.ts';

// Arguments travel on the engine's stack, so the limits are what its default size can hold.
export const $callArgumentsLimit = constant(cl('CALL-ARGUMENTS-LIMIT'), 65535);
export const $lambdaParametersLimit = constant(cl('LAMBDA-PARAMETERS-LIMIT'), 32767);
export const $multipleValuesLimit = constant(cl('MULTIPLE-VALUES-LIMIT'), 65535);
export const $lambdaListKeywords = constant(
  cl('LAMBDA-LIST-KEYWORDS'),
  datum('(&allow-other-keys &aux &body &environment &key &optional &rest &whole)'),
);

export function funcall(this: unknown, designator: Value, ...args: Value[]): Value {
  return toFunction(designator).apply(this, args);
}

export function apply(this: unknown, designator: Value, ...args: Value[]): Value {
  const fn = toFunction(designator);
  const given = args.length - 1;
  let count = given;
  let rest = args[given];
  for (; rest instanceof Cons; rest = rest.cdr) count++;
  if (rest !== null) typeError(rest, 'list');
  let cell = args[given] as Cons;
  // Interpreters apply functions to short lists, which need no array.
  if (given === 0 && count === 1) return fn.call(this, cell.car);
  if (given === 0 && count === 2) return fn.call(this, cell.car, (cell.cdr as Cons).car);
  // An array that has to grow costs more than the second pass does.
  const all: Value[] = new Array(count);
  for (let index = 0; index < given; index++) all[index] = args[index];
  for (let index = given; index < count; index++, cell = cell.cdr as Cons) all[index] = cell.car;
  return count > BATCH_SIZE ? applyInBatches(fn, all) : Reflect.apply(fn, this, all);
}

const BATCH_SIZE = 8192;

/** The standard functions that are applied to long lists, and can take them a part at a time. */
const FOLDING = /^(?:[-+*]|MAX|MIN|APPEND|NCONC|LOG(?:AND|IOR|XOR)|GCD|LCM|CONCATENATE)$/;

function applyInBatches(fn: LispFunction, args: Value[]): Value {
  const name = functionName(fn);
  const isStandard = name instanceof LispSymbol && name.home === clPackage && name.fn === fn;
  if (!isStandard) return fn(...args);
  if (name.name === 'LIST') return oneValue(arrayToList(args));
  if (name.name === 'VECTOR') return oneValue(args);
  if (!FOLDING.test(name.name)) return fn(...args);
  // The result type of `concatenate` may fix a length, so it applies only to the whole.
  const resultType = name.name === 'CONCATENATE' ? args.splice(0, 1) : [];
  const partType = resultType.map(() => cl('VECTOR'));
  let result = args[0];
  for (let start = 1; start < args.length; start += BATCH_SIZE) {
    result = fn(...partType, result, ...args.slice(start, start + BATCH_SIZE));
  }
  return resultType.length > 0 ? fn(resultType[0], result) : result;
}

export function values(...all: Value[]): Value {
  return valuesOfArray(all);
}

export function valuesList(items: Value): Value {
  return valuesOfArray(listToArray(items));
}

/** `multiple-value-list` of the call that has just returned `primary`. */
export function valuesToList(primary: Value): Value {
  let others: Value = null;
  for (let index = mv.count - 1; index > 0; index--) others = new Cons(mv.extra[index], others);
  return mv.count === 0 ? null : new Cons(primary, others);
}

export function identity(value: Value): Value {
  return value;
}

export function lispNot(value: Value): boolean {
  return value === null;
}

export function functionp(value: Value): boolean {
  return typeof value === 'function';
}

export function complement(designator: Value): LispFunction {
  const fn = toFunction(designator);
  return (...args) => oneValue(toBoolean(fn(...args) === null));
}

export function constantly(value: Value): LispFunction {
  return () => oneValue(value);
}

export function functionLambdaExpression(fn: Value): Value {
  if (typeof fn !== 'function') return typeError(fn, 'function');
  mv.count = 3;
  mv.extra[1] = T;
  mv.extra[2] = functionName(fn);
  return null;
}

/** Makes the bindings of `progv`, and returns the depth that undoes them. */
export function bindAll(symbols: Value, initialValues: Value): number {
  const mark = bindings.depth;
  const supplied = listToArray(initialValues);
  const names: LispSymbol[] = listToArray(symbols).map(toSymbol);
  for (const name of names) {
    if (name.kind === 'constant') simpleError('Cannot bind the constant ~s.', name);
    if (name.kind === 'global') programError('Cannot bind the global variable ~s.', name);
  }
  for (const [index, name] of names.entries()) bind(name, supplied[index]);
  return mark;
}
