import { simpleError } from '../conditions/index.ts';
import { eql } from '../conses/index.ts';
import { parseKeywords, wrongArgumentCount } from '../control/index.ts';
import { arrayToList, type LispFunction, type LispSymbol, type Value } from '../core/index.ts';
import { shapeOf } from './class-of.ts';
import { combineStandardMethods } from './effective-methods.ts';
import { finalized } from './finalization.ts';
import { maximumArguments } from './lambda-lists.ts';
import {
  EqlSpecializer,
  type Generic,
  type LispClass,
  type Method,
  type Specializer,
} from './metaobjects.ts';
import { standardGeneric } from './standard-generics.ts';

/** Puts applicable methods in order, most specific first. */
export function sortMethods(
  generic: Generic,
  methods: Method[],
  classAt: (position: number) => LispClass,
): Method[] {
  return methods.toSorted((left, right) => {
    const position = generic.argumentOrder.find(
      (each) => left.specializers[each] !== right.specializers[each],
    );
    if (position === undefined) return 0;
    // An `eql` specializer is not in the list, so it ranks first.
    const precedence: Specializer[] = classAt(position).precedence;
    return (
      precedence.indexOf(left.specializers[position]) -
      precedence.indexOf(right.specializers[position])
    );
  });
}

export function applicableMethods(generic: Generic, args: Value[]): Method[] {
  const classAt = (position: number) => finalized(shapeOf(args[position]).owner);
  const methods = generic.methods.filter(({ specializers }) =>
    specializers.every((specializer, position) =>
      specializer instanceof EqlSpecializer
        ? eql(specializer.object, args[position])
        : classAt(position).precedence.includes(specializer),
    ),
  );
  return sortMethods(generic, methods, classAt);
}

export function checkArgumentCount({ name, parameters }: Generic, count: number): void {
  if (parameters === undefined) return;
  const [minimum, maximum] = [parameters.required.length, maximumArguments(parameters)];
  if (count < minimum || count > maximum) wrongArgumentCount(name, count, minimum, maximum);
}

/** Methods accept any keyword, so what none of them names has to be caught on the way in. */
export function checkingKeywords(
  { parameters }: Generic,
  methods: Method[],
  run: LispFunction,
): LispFunction {
  // As in SBCL, a generic function with `&rest` alone leaves keywords unchecked.
  if (parameters?.keys === undefined) return run;
  const all = [parameters, ...methods.map((method) => method.parameters)];
  if (all.some((each) => each.allowsOtherKeys)) return run;
  const keys = all.flatMap((each) => each.keys ?? []) as LispSymbol[];
  const start = parameters.required.length + parameters.optional.length;
  return function (this: unknown, ...args) {
    for (let index = start; index < args.length; index += 2) {
      if (index + 1 === args.length || !keys.includes(args[index] as LispSymbol)) {
        parseKeywords([...args], start, keys);
      }
    }
    return run.apply(this, args);
  };
}

export function effectiveMethod(generic: Generic, methods: Method[]): LispFunction {
  if (methods.length > 0) {
    const combine = generic.combination?.combine ?? combineStandardMethods;
    return checkingKeywords(generic, methods, combine(generic, methods));
  }
  return (...args) => {
    checkArgumentCount(generic, args.length);
    return noApplicableMethodGeneric()(generic.callable, ...args);
  };
}

export const noApplicableMethodGeneric = standardGeneric(
  'no-applicable-method',
  'generic-function &rest arguments',
  {
    t: (callable: Value, ...args: Value[]) =>
      simpleError(
        'There is no applicable method for the generic function ~s when called with arguments ~s.',
        callable,
        arrayToList(args),
      ),
  },
);
