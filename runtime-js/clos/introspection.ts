import { simpleError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import { parseKeywords } from '../control/index.ts';
import { arrayToList, hooks, toBoolean, twoValues, type Value } from '../core/index.ts';
import { applicableMethods } from './applicable-methods.ts';
import { ensureGeneric, isCustomGeneric } from './generics.ts';
import type { GenericFunction, LispClass, Method } from './metaobjects.ts';
import { attachMethod, detachMethod, methodMatching, toSpecializer } from './methods.ts';
import { standardGeneric } from './standard-generics.ts';

export function ensureGenericFunction(name: Value, ...initargs: Value[]): Value {
  parseKeywords(initargs, 0, [], true);
  return ensureGeneric(name, initargs).callable;
}

export const classNameGeneric = standardGeneric('class-name', 'class', {
  class: (cls: LispClass) => cls.name,
});

export const setClassNameGeneric = standardGeneric('(setf class-name)', 'new-value class', {
  't class'(name: Value, cls: LispClass) {
    cls.name = name;
    hooks.typeDefined?.();
    return name;
  },
});

export const methodQualifiersGeneric = standardGeneric('method-qualifiers', 'method', {
  'standard-method': (method: Method) => arrayToList(method.qualifiers),
});

export const functionKeywordsGeneric = standardGeneric(
  'function-keywords',
  'method',
  {
    'standard-method': ({ parameters }: Method) =>
      twoValues(arrayToList(parameters.keys ?? []), toBoolean(parameters.allowsOtherKeys)),
  },
  { returnsValues: true },
);

export const addMethodGeneric = standardGeneric('add-method', 'generic-function method', {
  'standard-generic-function method'({ generic }: GenericFunction, method: Method) {
    attachMethod(generic, method);
    if (isCustomGeneric(generic)) hooks.metaobjects?.methodsChanged(generic, method);
    return generic.callable;
  },
});

export const removeMethodGeneric = standardGeneric('remove-method', 'generic-function method', {
  'standard-generic-function method'({ generic }: GenericFunction, method: Method) {
    if (method.generic !== generic) return generic.callable;
    detachMethod(generic, method);
    if (isCustomGeneric(generic)) hooks.metaobjects?.methodsChanged(generic, method);
    return generic.callable;
  },
});

export const findMethodGeneric = standardGeneric(
  'find-method',
  'generic-function qualifiers specializers &optional errorp',
  {
    'standard-generic-function'(
      { generic }: GenericFunction,
      qualifiers: Value,
      designators: Value,
      errorp?: Value,
    ) {
      const specializers = listToArray(designators).map(toSpecializer);
      if (generic.parameters && specializers.length !== generic.parameters.required.length) {
        simpleError(
          '~s are the wrong number of specializers for ~s.',
          designators,
          generic.callable,
        );
      }
      const method = methodMatching(generic, listToArray(qualifiers), specializers);
      if (method || errorp === null) return method;
      const control = 'There is no method on ~s with qualifiers ~s and specializers ~s.';
      return simpleError(control, generic.callable, qualifiers, designators);
    },
  },
);

export const computeApplicableMethodsGeneric = standardGeneric(
  'compute-applicable-methods',
  'generic-function arguments',
  {
    'standard-generic-function': ({ generic }: GenericFunction, args: Value) =>
      arrayToList(applicableMethods(generic, listToArray(args))),
  },
);
