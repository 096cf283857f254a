import { programError, raise, simpleError } from '../conditions/index.ts';
import { equal } from '../conses/index.ts';
import { toFunction } from '../control/index.ts';
import {
  arrayToList,
  Cons,
  cl,
  clPackage,
  elementsOf,
  keyword,
  type LispFunction,
  LispSymbol,
  list,
  oneValue,
  type Value,
} from '../core/index.ts';
import { forgetDispatch } from './dispatch.ts';
import { effectiveFunction, METHOD_ARGUMENTS } from './effective-forms.ts';
import {
  reportInvalidQualifiers,
  reportNoPrimaryMethod,
  withQualifier,
} from './effective-methods.ts';
import {
  type Generic,
  type GenericFunction,
  type Method,
  MethodCombination,
} from './metaobjects.ts';
import { isSameSequence } from './plists.ts';
import { asInstanceOf } from './system-classes.ts';

/** Gives the effective method form for applicable methods in order of precedence. */
type FormBuilder = (generic: Generic, methods: Method[], options: Value) => Value;

const combinationTypes = new Map<Value, FormBuilder>();

/** The generic functions that have used a combination, and must notice if it is redefined. */
const combinationUsers = new Set<Generic>();

const BUILT_IN_OPERATORS = ['+', 'AND', 'APPEND', 'LIST', 'MAX', 'MIN', 'NCONC', 'OR', 'PROGN'];

function inOrder(methods: Method[], order: Value): Method[] {
  if (order === keyword('MOST-SPECIFIC-LAST')) return methods.toReversed();
  if (order === keyword('MOST-SPECIFIC-FIRST')) return methods;
  return simpleError('~s is not an order for methods.', order);
}

export function callMethodForm(method: Value, ...nextMethods: Value[]): Value {
  return list(cl('CALL-METHOD'), method, arrayToList(nextMethods));
}

export function withinAroundMethods(around: Method[], form: Value): Value {
  if (around.length === 0) return form;
  return callMethodForm(around[0], ...around.slice(1), list(cl('MAKE-METHOD'), form));
}

function shortForm(name: Value, operator: Value, isIdentity: boolean): FormBuilder {
  return (generic, methods, options) => {
    const around = withQualifier(methods, keyword('AROUND'));
    const primary = withQualifier(methods, name);
    const invalid = methods.find((method) => !around.includes(method) && !primary.includes(method));
    if (invalid) reportInvalidQualifiers(invalid);
    if (primary.length === 0) reportNoPrimaryMethod(generic);
    const [order = keyword('MOST-SPECIFIC-FIRST')] = elementsOf(options);
    const calls = inOrder(primary, order).map((method) => callMethodForm(method));
    return withinAroundMethods(
      around,
      isIdentity && calls.length === 1 ? calls[0] : list(operator, ...calls),
    );
  };
}

function formBuilderNamed(name: Value): FormBuilder {
  if (
    name instanceof LispSymbol &&
    name.home === clPackage &&
    BUILT_IN_OPERATORS.includes(name.name)
  ) {
    return shortForm(name, name, name.name !== 'LIST');
  }
  return (
    combinationTypes.get(name) ?? simpleError('There is no method combination named ~s.', name)
  );
}

function defineCombination(name: Value, builder: FormBuilder): Value {
  combinationTypes.set(name, builder);
  for (const generic of combinationUsers)
    if (generic.combination?.name === name) forgetDispatch(generic);
  return name;
}

export function defineShortCombination(name: Value, operator: Value, isIdentity: Value): Value {
  return defineCombination(name, shortForm(name, operator, isIdentity !== null));
}

/** `expander` takes the generic function, a list of methods and the combination's options. */
export function defineLongCombination(name: Value, expander: LispFunction): Value {
  return defineCombination(name, (generic, methods, options) =>
    expander(generic.callable, arrayToList(methods), options),
  );
}

export function combinationForm(
  { name, options }: MethodCombination,
  generic: Generic,
  methods: Method[],
): Value {
  combinationUsers.add(generic);
  return formBuilderNamed(name)(generic, methods, options);
}

let standardCombination: MethodCombination | undefined;

export function methodCombinationNamed(name: Value, options: Value): MethodCombination {
  const combination = Object.assign(asInstanceOf('method-combination', new MethodCombination()), {
    name,
    options,
  });
  if (name === cl('STANDARD')) {
    if (options !== null) programError('The standard method combination takes no options.');
    standardCombination ??= combination;
    return standardCombination;
  }
  formBuilderNamed(name);
  combination.combine = (generic, methods) =>
    effectiveFunction(combinationForm(combination, generic, methods));
  return combination;
}

function matchesPattern(qualifiers: Value, pattern: Value): boolean {
  if (pattern === cl('*')) return true;
  if (!(pattern instanceof Cons && qualifiers instanceof Cons)) return pattern === qualifiers;
  const headsMatch = pattern.car === cl('*') || equal(pattern.car, qualifiers.car);
  return headsMatch && matchesPattern(qualifiers.cdr, pattern.cdr);
}

/** Sorts methods into a list for each selector, which is a predicate or a list of patterns. */
export function groupMethods(methods: Value, ...selectors: Value[]): Value {
  const groups = selectors.map((): Method[] => []);
  for (const method of elementsOf(methods) as Method[]) {
    const qualifiers = arrayToList(method.qualifiers);
    const index = selectors.findIndex((selector) =>
      selector instanceof Cons
        ? elementsOf(selector).some((pattern) => matchesPattern(qualifiers, pattern))
        : toFunction(selector)(qualifiers) !== null,
    );
    if (index < 0) reportInvalidQualifiers(method);
    const previous = groups[index].at(-1);
    const isAmbiguous = previous && isSameSequence(previous.specializers, method.specializers);
    if (
      isAmbiguous &&
      selectors[index] instanceof Cons &&
      !equal(selectors[index], list(cl('*')))
    ) {
      simpleError(
        'The methods ~s and ~s are in one group and have the same specializers.',
        previous,
        method,
      );
    }
    groups[index].push(method);
  }
  return list(...groups.map((group) => arrayToList(group)));
}

export function finishMethodGroup(
  group: Value,
  name: Value,
  order: Value,
  isRequired: Value,
): Value {
  if (group === null && isRequired !== null) simpleError('No ~s methods are applicable.', name);
  return arrayToList(inOrder(elementsOf(group) as Method[], order));
}

/**
 * The form for a variable of the `:arguments` option. `parser` takes lists of all the arguments and
 * of the required, optional and remaining ones, and returns a list of the variables' values.
 */
export function methodArgumentForm(
  callable: GenericFunction,
  parser: LispFunction,
  index: number,
): Value {
  const { required = [], optional = [] } = callable.generic.parameters ?? {};
  const bounds = [0, required.length, required.length + optional.length, undefined];
  const getter: LispFunction = (all) => {
    const parts = [0, 1, 2].map((part) =>
      arrayToList(elementsOf(all).slice(bounds[part], bounds[part + 1])),
    );
    return oneValue(elementsOf(parser(all, ...parts))[index]);
  };
  return list(cl('FUNCALL'), getter, METHOD_ARGUMENTS);
}

export function methodCombinationError(control: Value, ...args: Value[]): never {
  return raise('simple-error', {
    'format-control': control,
    'format-arguments': arrayToList(args),
  });
}

export function invalidMethodError(method: Value, control: Value, ...args: Value[]): never {
  return simpleError('The method ~s is invalid: ~?', method, control, arrayToList(args));
}
