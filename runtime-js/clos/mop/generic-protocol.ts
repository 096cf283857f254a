import { listToArray } from '../../conses/index.ts';
import { functionCell, setFunction, toFunction } from '../../control/index.ts';
import {
  arrayToList,
  Cons,
  cl,
  type LispFunction,
  LispSymbol,
  list,
  sys,
  twoValues,
  type Value,
} from '../../core/index.ts';
import { classOf, toClass } from '../class-of.ts';
import { methodCombinationNamed } from '../combinations.ts';
import { chainMethods } from '../effective-methods.ts';
import { existingGeneric, genericForMethod } from '../generics.ts';
import { makeInstanceGeneric, reinitializeInstanceGeneric } from '../initialization.ts';
import { addMethodGeneric } from '../introspection.ts';
import type { Generic, LispClass, Method, MethodLinker, Specializer } from '../metaobjects.ts';
import { newMethod, toSpecializer } from '../methods.ts';
import { initargValue } from '../plists.ts';
import { changeClassGeneric } from '../redefinition.ts';
import { standardGeneric, withInitargs } from '../standard-generics.ts';
import { systemClass } from '../system-classes.ts';
import { notifyDependents } from './dependents.ts';
import { asInitargs, withoutInitargs } from './initargs.ts';
import { protocolGeneric } from './protocol-generic.ts';
import { genericFunctionMethodClassGeneric } from './readers.ts';

// The protocol's method functions take a list of arguments and a list of next methods. Methods run
// through linkers instead, and these two tables translate each way without losing anything.
const methodFunctions = new WeakMap<MethodLinker, LispFunction>();
const linkers = new WeakMap<LispFunction, MethodLinker>();

function methodFunctionOf(method: Method): LispFunction {
  let fn = methodFunctions.get(method.link);
  if (fn === undefined) {
    fn = (args, next = null) =>
      chainMethods([method, ...(listToArray(next) as Method[])])(...listToArray(args));
    methodFunctions.set(method.link, fn);
    linkers.set(fn, method.link);
  }
  return fn;
}

export function linkerOf(designator: Value): MethodLinker {
  const fn = toFunction(designator);
  const link: MethodLinker =
    linkers.get(fn) ??
    ((_next, nextMethods) =>
      (...args) =>
        fn(arrayToList(args), nextMethods));
  methodFunctions.set(link, fn);
  return link;
}

export const methodFunctionGeneric = standardGeneric('mop:method-function', 'method', {
  'standard-method': methodFunctionOf,
});

export function methodInitargs(method: Method): Value[] {
  return asInitargs({
    qualifiers: arrayToList(method.qualifiers),
    'lambda-list': method.lambdaList,
    specializers: arrayToList(method.specializers),
    function: methodFunctionOf(method),
    documentation: method.documentation ?? undefined,
    'slot-definition': method.slot,
  });
}

export function addMethodOfClass(
  generic: Generic,
  definition: Method,
  cls: LispClass,
  extra: Value[] = [],
): Method {
  const method =
    cls === classOf(definition) && extra.length === 0
      ? definition
      : makeInstanceGeneric()(cls, ...methodInitargs(definition), ...extra);
  addMethodGeneric()(generic.callable, method);
  return method as Method;
}

export function addDefinedMethod(generic: Generic, definition: Method, extra?: Value[]): Method {
  return addMethodOfClass(
    generic,
    definition,
    toClass(genericFunctionMethodClassGeneric()(generic.callable)),
    extra,
  );
}

/** What `defmethod` does with the results of a program's own `make-method-lambda`. */
export function defineMethodFromFunction(
  name: Value,
  qualifiers: Value,
  specializers: Value,
  lambdaList: Value,
  fn: Value,
  initargs: Value,
): Method {
  const generic = genericForMethod(name);
  const definition = newMethod(
    'standard-method',
    listToArray(qualifiers),
    listToArray(specializers).map(toSpecializer),
    lambdaList,
    linkerOf(fn),
  );
  return addDefinedMethod(generic, definition, listToArray(initargs));
}

export const addDirectMethodGeneric = protocolGeneric(
  'mop:add-direct-method',
  'specializer method',
  {
    'mop:specializer method': (specializer: Specializer, method: Method) =>
      void specializer.directMethods.add(method),
  },
);

export const removeDirectMethodGeneric = protocolGeneric(
  'mop:remove-direct-method',
  'specializer method',
  {
    'mop:specializer method': (specializer: Specializer, method: Method) =>
      void specializer.directMethods.delete(method),
  },
);

export function methodsChanged(generic: Generic, method: Method): void {
  const isAdded = method.generic === generic;
  const record = isAdded ? addDirectMethodGeneric() : removeDirectMethodGeneric();
  for (const specializer of method.specializers) record(specializer, method);
  notifyDependents(generic.callable, [cl(isAdded ? 'ADD-METHOD' : 'REMOVE-METHOD'), method]);
}

export const findMethodCombinationGeneric = standardGeneric(
  'mop:find-method-combination',
  'generic-function name options',
  {
    'generic-function': (_callable: Value, name: Value, options: Value) =>
      methodCombinationNamed(name, options),
  },
);

function ensureGenericUsing(existing: Value, name: Value, ...options: Value[]): Value {
  const [cls, methodClass] = ['GENERIC-FUNCTION-CLASS', 'METHOD-CLASS'].map((key) => {
    const designator = initargValue(options, key);
    return designator ? toClass(designator) : undefined;
  });
  const initargs = [
    ...asInitargs({
      name,
      'method-class': methodClass,
      declarations: initargValue(options, 'DECLARE'),
    }),
    ...withoutInitargs(options, 'GENERIC-FUNCTION-CLASS', 'METHOD-CLASS', 'ENVIRONMENT', 'DECLARE'),
  ];
  if (existing !== null) {
    if (cls && cls !== classOf(existing)) changeClassGeneric()(existing, cls);
    return reinitializeInstanceGeneric()(existing, ...initargs);
  }
  const callable = makeInstanceGeneric()(
    cls ?? systemClass('standard-generic-function'),
    ...initargs,
  );
  setFunction(functionCell(name), callable as LispFunction);
  return callable;
}

export const ensureGenericFunctionUsingClassGeneric = protocolGeneric(
  'mop:ensure-generic-function-using-class',
  withInitargs('generic-function name'),
  {
    'null|generic-function': ensureGenericUsing,
  },
);

export function ensureGenericThroughProtocol(name: Value, ...initargs: Value[]): Value {
  return ensureGenericFunctionUsingClassGeneric()(
    existingGeneric(name)?.callable ?? null,
    name,
    ...initargs,
  );
}

/** Runs a linker as the protocol's method functions are run. */
export function runMethodBody(link: MethodLinker, args: Value, nextMethods: Value): Value {
  return chainMethods([
    newMethod('standard-method', [], [], null, link),
    ...(listToArray(nextMethods) as Method[]),
  ])(...listToArray(args));
}

export const makeMethodLambdaGeneric = protocolGeneric(
  'mop:make-method-lambda',
  'generic-function method lambda-expression environment',
  {
    'standard-generic-function standard-method'(
      _callable: Value,
      _method: Value,
      expression: Value,
    ) {
      const [args, next] = [new LispSymbol('ARGUMENTS'), new LispSymbol('NEXT-METHODS')];
      const linker = new Cons(sys('%METHOD-LINKER'), new Cons(null, (expression as Cons).cdr));
      return twoValues(
        list(cl('LAMBDA'), list(args, next), list(sys('%RUN-METHOD-BODY'), linker, args, next)),
        null,
      );
    },
  },
  { returnsValues: true },
);
