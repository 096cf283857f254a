import { simpleError } from '../conditions/index.ts';
import { eql } from '../conses/index.ts';
import { Cons, cl, elementsOf, hooks, type Value } from '../core/index.ts';
import { toClass } from './class-of.ts';
import { forgetDispatch } from './dispatch.ts';
import { EqlMap } from './eql-map.ts';
import { checkCongruence, genericForMethod, isCustomGeneric, setLambdaList } from './generics.ts';
import { derivedLambdaList, parseParameters } from './lambda-lists.ts';
import {
  EqlSpecializer,
  type Generic,
  Method,
  type MethodLinker,
  type Specializer,
} from './metaobjects.ts';
import { isSameSequence } from './plists.ts';
import { asInstanceOf } from './system-classes.ts';

let eqlSpecializers: EqlMap<EqlSpecializer> | undefined;

export function internEqlSpecializer(object: Value): EqlSpecializer {
  eqlSpecializers ??= new EqlMap();
  let specializer = eqlSpecializers.get(object);
  if (specializer === undefined) {
    specializer = asInstanceOf('mop:eql-specializer', new EqlSpecializer());
    specializer.object = object;
    eqlSpecializers.set(object, specializer);
  }
  return specializer;
}

/** The designator is a specializer, the name of a class, or `(eql object)`. */
export function toSpecializer(designator: Value): Specializer {
  if (designator instanceof EqlSpecializer) return designator;
  const isEql = designator instanceof Cons && designator.car === cl('EQL');
  return isEql ? internEqlSpecializer(elementsOf(designator)[1] ?? null) : toClass(designator);
}

export function newMethod(
  className: string,
  qualifiers: Value[],
  specializers: Specializer[],
  lambdaList: Value,
  link: MethodLinker,
): Method {
  const parameters = parseParameters(lambdaList);
  return Object.assign(asInstanceOf(className, new Method()), {
    qualifiers,
    specializers,
    lambdaList,
    parameters,
    link,
  });
}

export function methodMatching(
  generic: Generic,
  qualifiers: Value[],
  specializers: Specializer[],
): Method | undefined {
  return generic.methods.find(
    (method) =>
      isSameSequence(method.specializers, specializers) &&
      method.qualifiers.length === qualifiers.length &&
      method.qualifiers.every((qualifier, index) => eql(qualifier, qualifiers[index])),
  );
}

export function detachMethod(generic: Generic, method: Method): void {
  if (method.generic !== generic) return;
  method.generic = null;
  for (const specializer of method.specializers) specializer.directMethods.delete(method);
  generic.methods = generic.methods.filter((other) => other !== method);
  forgetDispatch(generic);
}

/** Removes a method from its generic function, through the protocol if that is in use. */
export function retractMethod(method: Method): void {
  const { generic } = method;
  if (generic === null) return;
  if (isCustomGeneric(generic)) hooks.metaobjects?.removeMethod(generic, method);
  else detachMethod(generic, method);
}

export function attachMethod(generic: Generic, method: Method): Method {
  if (method.generic !== null && method.generic !== generic) {
    simpleError('~s already belongs to ~s.', method, method.generic.callable);
  }
  if (generic.parameters) checkCongruence(generic, generic.parameters, method);
  else setLambdaList(generic, derivedLambdaList(method.parameters));
  const replaced = methodMatching(generic, method.qualifiers, method.specializers);
  if (replaced) retractMethod(replaced);
  method.generic = generic;
  for (const specializer of method.specializers) specializer.directMethods.add(method);
  generic.methods = [method, ...generic.methods];
  forgetDispatch(generic);
  return method;
}

/** What `defmethod` does. */
export function defineMethod(
  name: Value,
  qualifiers: Value,
  specializers: Value,
  lambdaList: Value,
  link: MethodLinker,
  documentation: Value = null,
): Method {
  const method = newMethod(
    'standard-method',
    elementsOf(qualifiers),
    elementsOf(specializers).map(toSpecializer),
    lambdaList,
    link,
  );
  method.documentation = documentation;
  const generic = genericForMethod(name);
  const { metaobjects } = hooks;
  return metaobjects && isCustomGeneric(generic)
    ? metaobjects.addMethod(generic, method)
    : attachMethod(generic, method);
}
