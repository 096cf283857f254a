import {
  Cons,
  cl,
  elementsOf,
  LispSymbol,
  lisp,
  list,
  splice,
  sys,
  systemPackage,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { predicateMethodsOf, setFunction, toFunction } from '../../../runtime-js/index.ts';
import { formSpans, spanOf } from '../../compilation.ts';
import { parseFunctionName } from '../../syntax.ts';
import { dispatcherDefinition } from './dispatcher.ts';
import { helperName } from './keys.ts';
import { readGeneric } from './methods.ts';
import { type Unchecked, warnOfGaps } from './warnings.ts';

// A generic function calls a dispatcher, which is compiled afresh when its methods have changed:
// by the file compiler before the next form that could call it, and by the evaluator on the next
// call. Methods are checked at the end of their file, so that their order does not matter.

/** Names of generic functions, by function cell, for which the current file owes a dispatcher. */
const owed = new Map<LispSymbol, Value>();
/** Generic functions that the file being compiled defines or extends. */
const inCompiledFile = new Set<LispSymbol>();
const unchecked = new Map<LispSymbol, Unchecked & { readonly name: Value }>();

export function dispatcherName(name: Value): LispSymbol {
  return helperName(name, 'DISPATCH');
}

/** The definitions of a generic function that are yet to be checked, starting with `form` if none. */
export function uncheckedDefinitions(name: Value, form: Value): Unchecked {
  const cell = parseFunctionName(name);
  const definitions = unchecked.get(cell) ?? { name, form, methods: new Map() };
  unchecked.set(cell, definitions);
  return definitions;
}

export function checkMethods(name: Value): null {
  const cell = parseFunctionName(name);
  const definitions = unchecked.get(cell);
  unchecked.delete(cell);
  if (definitions !== undefined) warnOfGaps(readGeneric(name), definitions);
  return null;
}

function dispatcherLambda(name: Value): Value {
  return lisp`(%named-lambda ${name} ${splice(dispatcherDefinition(readGeneric(name)))})`;
}

export function rebuildOnNextCall(name: Value): Value {
  const dispatcher = dispatcherName(name);
  setFunction(dispatcher, (...args) => {
    const compiled = toFunction(toFunction(cl('EVAL'))(dispatcherLambda(name)));
    setFunction(dispatcher, compiled);
    if (!inCompiledFile.has(parseFunctionName(name))) checkMethods(name);
    return compiled(...args);
  });
  return name;
}

export function oweDispatcher(name: Value): Value {
  owed.set(parseFunctionName(name), name);
  inCompiledFile.add(parseFunctionName(name));
  // A macro later in the file may call the generic function.
  return rebuildOnNextCall(name);
}

const CONSTANT_OPERATORS: readonly Value[] = [cl('QUOTE'), cl('FUNCTION'), sys('%NAMED-LAMBDA')];

/** Whether a top-level form is what a definition expands into, and so runs no code of the user's. */
function onlyDefines(form: Value): boolean {
  if (!(form instanceof Cons) || CONSTANT_OPERATORS.includes(form.car)) return true;
  const isInternal = form.car instanceof LispSymbol && form.car.home === systemPackage;
  return isInternal && elementsOf(form.cdr).every(onlyDefines);
}

export function expandDispatcher([name]: Value[]): Value {
  return lisp`(progn
                (%define-function '${dispatcherName(name)} ${dispatcherLambda(name)})
                (%check-dispatcher '${name} '(${splice([...predicateMethodsOf(name).keys()])})))`;
}

/** A call of one of our macros, which has the position of the generic function's last change. */
function located(operator: string, name: Value): Value {
  const call = new Cons(sys(operator), list(name));
  const changes = unchecked.get(parseFunctionName(name));
  const span = changes && spanOf([...changes.methods.values()].at(-1) ?? changes.form);
  if (span !== undefined) formSpans.set(call, span);
  return call;
}

/** `form` is undefined at the end of a file. */
export function dispatchersBefore(form: Value | undefined): Value[] {
  if (form !== undefined && (owed.size === 0 || onlyDefines(form))) return [];
  const dispatchers = [...owed.values()].map((name) => located('%DISPATCHER', name));
  owed.clear();
  if (form !== undefined) return dispatchers;
  inCompiledFile.clear();
  return [
    ...dispatchers,
    ...[...unchecked.values()].map(({ name }) => located('%CHECK-METHODS', name)),
  ];
}
