import { simpleError } from '../conditions/index.ts';
import { restoreValues, saveValues } from '../control/index.ts';
import { arrayToList, elementsOf, keyword, type LispFunction, type Value } from '../core/index.ts';
import { applicableMethods, checkArgumentCount } from './applicable-methods.ts';
import type { Generic, Method } from './metaobjects.ts';
import { newMethod } from './methods.ts';
import { isSameSequence } from './plists.ts';
import { standardGeneric } from './standard-generics.ts';

export const noNextMethodGeneric = standardGeneric(
  'no-next-method',
  'generic-function method &rest arguments',
  {
    t: (callable: Value, method: Value, ...args: Value[]) =>
      simpleError(
        'There is no next method for the generic function ~s when called from method ~s with arguments ~s.',
        callable,
        method,
        arrayToList(args),
      ),
  },
);

/**
 * The function that runs the first method with the others as its next methods. Each method is bound
 * to its successor beforehand, so `call-next-method` is a plain call.
 */
export function chainMethods([method, ...rest]: Method[]): LispFunction {
  const next = rest.length > 0 ? chainMethods(rest) : undefined;
  let linked = method.linked.get(next ?? method);
  if (linked === undefined) {
    const noNext: LispFunction = (...args) =>
      noNextMethodGeneric()(method.generic?.callable ?? null, method, ...args);
    linked = method.link(next ?? noNext, arrayToList(rest), method);
    method.linked.set(next ?? method, linked);
  }
  return linked;
}

/** A method that stands for part of an effective method, as `make-method` gives. */
export function wrapAsMethod(run: LispFunction): Method {
  return newMethod('standard-method', [], [], null, () => run);
}

export function withQualifier(methods: Method[], qualifier: Value): Method[] {
  return methods.filter(({ qualifiers }) => qualifiers.length === 1 && qualifiers[0] === qualifier);
}

export function separately(methods: Method[]): LispFunction[] {
  return methods.map((method) => chainMethods([method]));
}

export function reportNoPrimaryMethod({ callable }: Generic): never {
  return simpleError(
    'There is no applicable primary method for the generic function ~s.',
    callable,
  );
}

export function reportInvalidQualifiers(method: Method): never {
  return simpleError('The qualifiers of ~s do not suit its method combination.', method);
}

/** The `:around`, `:before`, primary and `:after` methods. */
export function standardMethodGroups(generic: Generic, methods: Method[]): Method[][] {
  const [around, before, after] = ['AROUND', 'BEFORE', 'AFTER'].map((name) =>
    withQualifier(methods, keyword(name)),
  );
  const primary = methods.filter((method) => method.qualifiers.length === 0);
  const groups = [around, before, primary, after];
  const invalid = methods.find((method) => !groups.some((group) => group.includes(method)));
  if (invalid) reportInvalidQualifiers(invalid);
  return primary.length > 0 ? groups : reportNoPrimaryMethod(generic);
}

function runBefore(inner: LispFunction, before: LispFunction): LispFunction {
  return function (this: unknown, ...args) {
    before(...args);
    return inner.apply(this, args);
  };
}

function runAfter(inner: LispFunction, after: LispFunction): LispFunction {
  return (...args) => {
    const primary = inner(...args);
    const saved = saveValues();
    after(...args);
    restoreValues(saved);
    return primary;
  };
}

export function combineStandardMethods(generic: Generic, methods: Method[]): LispFunction {
  const [around, before, primary, after] = standardMethodGroups(generic, methods);
  if (before.length + after.length === 0) return chainMethods([...around, ...primary]);
  const withBefore = separately(before).reduceRight(runBefore, chainMethods(primary));
  return chainMethods([
    ...around,
    wrapAsMethod(separately(after).reduceRight(runAfter, withBefore)),
  ]);
}

/** In safe code, `call-next-method` checks that new arguments select the same methods. */
export function checkNextArguments({ generic }: Method, original: Value, given: Value): Value {
  if (generic === null) return given;
  checkArgumentCount(generic, elementsOf(given).length);
  const [before, after] = [original, given].map((args) =>
    applicableMethods(generic, elementsOf(args)),
  );
  if (isSameSequence(before, after)) return given;
  return simpleError(
    'The arguments ~s to CALL-NEXT-METHOD select other methods than ~s did.',
    given,
    original,
  );
}
