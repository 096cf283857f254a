import { programError, simpleError } from '../conditions/index.ts';
import {
  fboundp,
  functionCell,
  isFunctionDefined,
  nameFunction,
  setFunction,
} from '../control/index.ts';
import { arrayToList, elementsOf, hooks, keyword, lispString, type Value } from '../core/index.ts';
import { classOf } from './class-of.ts';
import { forgetDispatch, newDispatcher } from './dispatch.ts';
import { incongruence, parseParameters } from './lambda-lists.ts';
import {
  Generic,
  genericOf,
  type Method,
  type MethodCombination,
  type Parameters,
} from './metaobjects.ts';
import { retractMethod } from './methods.ts';
import { copyInitargs, initargValue, withInitarg } from './plists.ts';
import { asInstanceOf } from './system-classes.ts';

export function newGeneric(name: Value): Generic {
  const generic = new Generic();
  generic.name = name;
  generic.callable = asInstanceOf('standard-generic-function', newDispatcher(generic));
  nameFunction(generic.callable, name);
  return generic;
}

export function checkCongruence(generic: Generic, parameters: Parameters, method: Method): void {
  const difference = incongruence(parameters, method.parameters);
  if (difference === undefined) return;
  const control = 'The lambda lists of the method ~s and the generic function ~s differ in ~a.';
  programError(control, method, generic.callable, lispString(difference));
}

export function setLambdaList(generic: Generic, lambdaList: Value): void {
  const parameters = parseParameters(lambdaList);
  for (const method of generic.methods) checkCongruence(generic, parameters, method);
  generic.lambdaList = lambdaList;
  generic.parameters = parameters;
  generic.argumentOrder = [...parameters.required.keys()];
}

/** Initializes or reinitializes from the initargs of `ensure-generic-function`. */
export function initializeGeneric(generic: Generic, initargs: Value[]): void {
  withInitarg(initargs, 'LAMBDA-LIST', (lambdaList) => setLambdaList(generic, lambdaList));
  const order = initargValue(initargs, 'ARGUMENT-PRECEDENCE-ORDER');
  if (order) {
    const required = generic.parameters?.required ?? [];
    const names = elementsOf(order);
    if (names.length !== required.length || required.some((name) => !names.includes(name))) {
      programError(
        '~s is not an ordering of the required parameters ~s.',
        order,
        arrayToList(required),
      );
    }
    generic.argumentOrder = names.map((name) => required.indexOf(name));
  }
  withInitarg(initargs, 'METHOD-COMBINATION', (combination) => {
    generic.combination =
      (combination as MethodCombination | null)?.combine && (combination as MethodCombination);
  });
  copyInitargs(generic, initargs, 'name', 'documentation', 'declarations');
  nameFunction(generic.callable, generic.name);
  forgetDispatch(generic);
}

/** The generic function with this name, if any. It is an error if something else has the name. */
export function existingGeneric(name: Value): Generic | undefined {
  const cell = functionCell(name);
  const generic = genericOf(
    hooks.genericCounterpart?.(cell) ?? (isFunctionDefined(cell) ? cell.fn : null),
  );
  if (!generic && fboundp(name)) {
    programError('~s already names an ordinary function, a macro or a special operator.', name);
  }
  return generic;
}

/** Whether changes to the generic function must go through the metaobject protocol. */
export function isCustomGeneric(generic: Generic | undefined): boolean {
  if (generic?.isSystem) return false;
  const isOwnClass = generic && !(classOf(generic.callable).isSystem && !generic.methodClass);
  return !!(hooks.metaobjects?.isExtended || isOwnClass);
}

export function ensureGeneric(name: Value, initargs: Value[]): Generic {
  const existing = existingGeneric(name);
  const namesClass =
    initargValue(initargs, 'GENERIC-FUNCTION-CLASS') || initargValue(initargs, 'METHOD-CLASS');
  if (hooks.metaobjects && (namesClass || isCustomGeneric(existing))) {
    return (
      genericOf(hooks.metaobjects.ensureGeneric(name, ...initargs)) ??
      simpleError('~s is not a generic function.', name)
    );
  }
  const generic = existing ?? newGeneric(name);
  initializeGeneric(generic, initargs);
  if (!existing) setFunction(functionCell(name), generic.callable);
  return generic;
}

export function genericForMethod(name: Value): Generic {
  return existingGeneric(name) ?? ensureGeneric(name, []);
}

/** What `defgeneric` does before it defines its methods. */
export function defineGeneric(name: Value, lambdaList: Value, ...options: Value[]): Value {
  const existing = existingGeneric(name);
  for (const method of existing?.initialMethods.splice(0) ?? []) retractMethod(method as Method);
  const defaults = existing
    ? [keyword('DOCUMENTATION'), null, keyword('METHOD-COMBINATION'), null]
    : [];
  return ensureGeneric(name, [keyword('LAMBDA-LIST'), lambdaList, ...options, ...defaults])
    .callable;
}

export function setInitialMethods(callable: Value, ...methods: Value[]): Value {
  (genericOf(callable) as Generic).initialMethods = methods;
  return callable;
}
