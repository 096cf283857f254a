import { typeError } from '../../conditions/index.ts';
import { listToArray } from '../../conses/index.ts';
import { toFunction } from '../../control/index.ts';
import {
  arrayToList,
  cl,
  collectValues,
  type LispFunction,
  list,
  toBoolean,
  twoValues,
  type Value,
} from '../../core/index.ts';
import {
  checkArgumentCount,
  checkingKeywords,
  effectiveMethod,
  sortMethods,
} from '../applicable-methods.ts';
import { classOf, isSubclass } from '../class-of.ts';
import { callMethodForm, combinationForm, withinAroundMethods } from '../combinations.ts';
import { forgetDispatch, standardDiscriminator } from '../dispatch.ts';
import { effectiveFunction } from '../effective-forms.ts';
import { standardMethodGroups } from '../effective-methods.ts';
import { finalized } from '../finalization.ts';
import { isStandardObject } from '../install.ts';
import type { FuncallableInstance } from '../instances.ts';
import { computeApplicableMethodsGeneric } from '../introspection.ts';
import {
  EqlSpecializer,
  type Generic,
  type GenericFunction,
  genericOf,
  type LispClass,
  type Method,
  type MethodCombination,
} from '../metaobjects.ts';
import { currentShape } from '../slots.ts';
import { isCustomizedFor, protocolGeneric } from './protocol-generic.ts';
import { genericFunctionMethodCombinationGeneric } from './readers.ts';

function methodsForClasses({ generic }: GenericFunction, classList: Value): Value {
  const classes = (listToArray(classList) as LispClass[]).map(finalized);
  const methods = generic.methods.filter(({ specializers }) =>
    specializers.every((specializer, position) =>
      specializer instanceof EqlSpecializer
        ? classOf(specializer.object) === classes[position]
        : isSubclass(classes[position], specializer),
    ),
  );
  const isDefinite = methods.every(
    ({ specializers }) => !specializers.some((each) => each instanceof EqlSpecializer),
  );
  const sorted = isDefinite ? sortMethods(generic, methods, (position) => classes[position]) : [];
  return twoValues(arrayToList(sorted), toBoolean(isDefinite));
}

export const computeApplicableMethodsUsingClassesGeneric = protocolGeneric(
  'mop:compute-applicable-methods-using-classes',
  'generic-function classes',
  { 'standard-generic-function': methodsForClasses },
  { returnsValues: true },
);

function standardForm(generic: Generic, methods: Method[]): Value {
  const [around, before, [primary, ...next], after] = standardMethodGroups(generic, methods);
  const calls = (group: Method[]) => group.map((method) => callMethodForm(method));
  const core = callMethodForm(primary, ...next);
  if (before.length + after.length === 0) return withinAroundMethods(around, core);
  const withBefore = list(cl('PROGN'), ...calls(before), core);
  return withinAroundMethods(
    around,
    list(cl('MULTIPLE-VALUE-PROG1'), withBefore, ...calls(after).reverse()),
  );
}

export const computeEffectiveMethodGeneric = protocolGeneric(
  'mop:compute-effective-method',
  'generic-function combination methods',
  {
    'standard-generic-function'(
      { generic }: GenericFunction,
      combination: MethodCombination,
      methodList: Value,
    ) {
      const methods = listToArray(methodList) as Method[];
      return twoValues(
        combination.combine
          ? combinationForm(combination, generic, methods)
          : standardForm(generic, methods),
        null,
      );
    },
  },
  { returnsValues: true },
);

function effectiveMethodByProtocol(generic: Generic, methodList: Value): LispFunction {
  const { callable } = generic;
  const methods = listToArray(methodList) as Method[];
  if (methods.length === 0) return effectiveMethod(generic, methods);
  const form = computeEffectiveMethodGeneric()(
    callable,
    genericFunctionMethodCombinationGeneric()(callable),
    methodList,
  );
  return checkingKeywords(generic, methods, effectiveFunction(form));
}

/** A tree with a level for each of a sequence of keys. */
class Memo extends Map<Value, Memo> {
  result: LispFunction | undefined;

  at(keys: Value[]): Memo {
    return keys.reduce<Memo>(
      (memo, key) => memo.get(key) ?? (memo.set(key, new Memo()).get(key) as Memo),
      this,
    );
  }
}

function protocolDiscriminator(generic: Generic): LispFunction {
  const { callable } = generic;
  const [byClasses, byMethods] = [new Memo(), new Memo()];
  const effective = (methods: Value) => {
    const memo = byMethods.at(listToArray(methods));
    memo.result ??= effectiveMethodByProtocol(generic, methods);
    return memo.result;
  };
  return (...args) => {
    checkArgumentCount(generic, args.length);
    const classes = args
      .slice(0, generic.argumentOrder.length)
      .map((each) => currentShape(each).owner);
    // A class gets a new precedence list whenever it is finalized again.
    const memo = byClasses.at(classes.map((cls) => cls.precedence));
    if (memo.result === undefined) {
      const [methods, isDefinite] = collectValues(
        computeApplicableMethodsUsingClassesGeneric()(callable, arrayToList(classes)),
      );
      memo.result = isDefinite
        ? effective(methods)
        : (...all) =>
            effective(computeApplicableMethodsGeneric()(callable, arrayToList(all)))(...all);
    }
    return memo.result(...args);
  };
}

function selectsMethodsItself({ callable }: Generic): boolean {
  return (
    isCustomizedFor(computeApplicableMethodsUsingClassesGeneric(), callable, null) ||
    isCustomizedFor(computeApplicableMethodsGeneric(), callable, null) ||
    isCustomizedFor(
      computeEffectiveMethodGeneric(),
      callable,
      genericFunctionMethodCombinationGeneric()(callable),
      list(null),
    )
  );
}

export const computeDiscriminatingFunctionGeneric = protocolGeneric(
  'mop:compute-discriminating-function',
  'generic-function',
  {
    'standard-generic-function': ({ generic }: GenericFunction) =>
      selectsMethodsItself(generic)
        ? protocolDiscriminator(generic)
        : standardDiscriminator(generic),
  },
);

export function customDiscriminator(generic: Generic): LispFunction | undefined {
  const { callable } = generic;
  if (classOf(callable).isSystem) return undefined;
  const compute = computeDiscriminatingFunctionGeneric();
  return isCustomizedFor(compute, callable) || selectsMethodsItself(generic)
    ? toFunction(compute(callable))
    : undefined;
}

export function setFuncallableInstanceFunction(instance: Value, fn: Value): Value {
  if (typeof instance !== 'function' || !isStandardObject(instance))
    typeError(instance, 'mop:funcallable-standard-object');
  const generic = genericOf(instance);
  if (generic) forgetDispatch(generic);
  (instance as FuncallableInstance).target = toFunction(fn);
  return fn;
}
