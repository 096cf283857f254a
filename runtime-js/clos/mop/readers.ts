import { conditionTypes, typeError } from '../../conditions/index.ts';
import { listToArray } from '../../conses/index.ts';
import { arrayToList, Cons, cl, keyword, list, T, type Value } from '../../core/index.ts';
import { structureTypes } from '../../structures/index.ts';
import { classNamed } from '../class-of.ts';
import { methodCombinationNamed } from '../combinations.ts';
import { finalized } from '../finalization.ts';
import { prototypeOf, reinitializeInstanceGeneric } from '../initialization.ts';
import { isLambdaListKeyword } from '../lambda-lists.ts';
import {
  type DefaultInitarg,
  EqlSpecializer,
  type Generic,
  type GenericFunction,
  type LispClass,
  type Method,
  type SlotDefinition,
  type Specializer,
} from '../metaobjects.ts';
import { standardGeneric } from '../standard-generics.ts';
import { systemClass, systemClassNames } from '../system-classes.ts';

/** A generic function of one metaobject. */
function reader<Subject>(
  name: string,
  className: string,
  read: (subject: Subject) => unknown,
): () => GenericFunction {
  return standardGeneric(`mop:${name}`, 'metaobject', { [className]: read });
}

function classReader(name: string, read: (cls: LispClass) => unknown): () => GenericFunction {
  return reader(`class-${name}`, 'class', read);
}

function genericReader(name: string, read: (generic: Generic) => unknown): () => GenericFunction {
  return reader(
    `generic-function-${name}`,
    'standard-generic-function',
    (callable: GenericFunction) => read(callable.generic),
  );
}

function slotReader(name: string, read: (slot: SlotDefinition) => unknown): () => GenericFunction {
  return reader(`slot-definition-${name}`, 'mop:slot-definition', read);
}

/** What a class inherits may be read while it is being finalized. */
function withInheritance(cls: LispClass): LispClass {
  return cls.precedence.length > 0 ? cls : finalized(cls);
}

export function defaultInitargsList(initargs: DefaultInitarg[]): Value {
  return arrayToList(initargs.map((initarg) => arrayToList(initarg)));
}

function directSubclasses(cls: LispClass): Value {
  if (cls.isSystem || cls.foreign) {
    // These classes are made on demand, and one that has not been made is nobody's subclass yet.
    for (const name of systemClassNames()) systemClass(name);
    for (const name of [...structureTypes.keys(), ...conditionTypes.keys()]) classNamed(name);
  }
  return arrayToList([...cls.directSubclasses].reverse());
}

export const classDefaultInitargsGeneric = classReader('default-initargs', (cls) =>
  defaultInitargsList(withInheritance(cls).defaultInitargs),
);
export const classDirectDefaultInitargsGeneric = classReader('direct-default-initargs', (cls) =>
  defaultInitargsList(cls.directDefaultInitargs),
);
export const classDirectSlotsGeneric = classReader('direct-slots', (cls) =>
  arrayToList(cls.directSlots),
);
export const classDirectSubclassesGeneric = classReader('direct-subclasses', directSubclasses);
export const classDirectSuperclassesGeneric = classReader('direct-superclasses', (cls) =>
  arrayToList(cls.directSuperclasses),
);
export const classFinalizedPGeneric = classReader(
  'finalized-p',
  (cls) => cls.isFinalized || cls.isSystem || cls.foreign !== undefined,
);
export const classPrecedenceListGeneric = classReader('precedence-list', (cls) =>
  arrayToList(withInheritance(cls).precedence),
);
export const classPrototypeGeneric = classReader('prototype', prototypeOf);
export const classSlotsGeneric = classReader('slots', (cls) =>
  arrayToList(withInheritance(cls).slots),
);

export const genericFunctionArgumentPrecedenceOrderGeneric = genericReader(
  'argument-precedence-order',
  ({ argumentOrder, parameters }) =>
    arrayToList(argumentOrder.map((position) => parameters?.required[position] ?? null)),
);
export const genericFunctionDeclarationsGeneric = genericReader(
  'declarations',
  (generic) => generic.declarations,
);
export const genericFunctionLambdaListGeneric = genericReader(
  'lambda-list',
  (generic) => generic.lambdaList,
);
export const genericFunctionMethodClassGeneric = genericReader(
  'method-class',
  (generic) => generic.methodClass ?? systemClass('standard-method'),
);
export const genericFunctionMethodCombinationGeneric = genericReader(
  'method-combination',
  (generic) => generic.combination ?? methodCombinationNamed(cl('STANDARD'), null),
);
export const genericFunctionMethodsGeneric = genericReader('methods', (generic) =>
  arrayToList(generic.methods),
);
export const genericFunctionNameGeneric = genericReader('name', (generic) => generic.name);

export const setGenericFunctionNameGeneric = standardGeneric(
  '(setf mop:generic-function-name)',
  'new-value generic-function',
  {
    't standard-generic-function'(name: Value, callable: Value) {
      reinitializeInstanceGeneric()(callable, keyword('NAME'), name);
      return name;
    },
  },
);

export const methodGenericFunctionGeneric = reader(
  'method-generic-function',
  'standard-method',
  (method: Method) => method.generic?.callable,
);
export const methodLambdaListGeneric = reader(
  'method-lambda-list',
  'standard-method',
  (method: Method) => method.lambdaList,
);
export const methodSpecializersGeneric = reader(
  'method-specializers',
  'standard-method',
  (method: Method) => arrayToList(method.specializers),
);
export const accessorMethodSlotDefinitionGeneric = reader(
  'accessor-method-slot-definition',
  'mop:standard-accessor-method',
  (method: Method) => method.slot,
);

export const slotDefinitionAllocationGeneric = slotReader('allocation', (slot) => slot.allocation);
export const slotDefinitionInitargsGeneric = slotReader('initargs', (slot) =>
  arrayToList(slot.initargs),
);
export const slotDefinitionInitformGeneric = slotReader('initform', (slot) => slot.initform);
export const slotDefinitionInitfunctionGeneric = slotReader(
  'initfunction',
  (slot) => slot.initfunction,
);
export const slotDefinitionNameGeneric = slotReader('name', (slot) => slot.name);
export const slotDefinitionReadersGeneric = slotReader('readers', (slot) =>
  arrayToList(slot.readers),
);
export const slotDefinitionTypeGeneric = slotReader('type', (slot) => slot.type);
export const slotDefinitionWritersGeneric = slotReader('writers', (slot) =>
  arrayToList(slot.writers),
);
export const slotDefinitionLocationGeneric = slotReader(
  'location',
  ({ name, location, allocation }) => {
    if (typeof location === 'number') return location;
    return allocation === keyword('CLASS') ? list(name) : null;
  },
);

export const specializerDirectMethodsGeneric = reader(
  'specializer-direct-methods',
  'mop:specializer',
  (specializer: Specializer) => arrayToList([...specializer.directMethods].reverse()),
);
export const specializerDirectGenericFunctionsGeneric = reader(
  'specializer-direct-generic-functions',
  'mop:specializer',
  ({ directMethods }: Specializer) =>
    arrayToList([
      ...new Set([...directMethods].flatMap((method) => method.generic?.callable ?? [])),
    ]),
);

export function eqlSpecializerObject(specializer: Value): Value {
  return specializer instanceof EqlSpecializer
    ? specializer.object
    : typeError(specializer, 'mop:eql-specializer');
}

function splitSpecializedLambdaList(lambdaList: Value): [required: Value[], others: Value[]] {
  const items = listToArray(lambdaList);
  const end = items.findIndex(isLambdaListKeyword);
  return end < 0 ? [items, []] : [items.slice(0, end), items.slice(end)];
}

export function extractLambdaList(lambdaList: Value): Value {
  const [required, others] = splitSpecializedLambdaList(lambdaList);
  return list(...required.map((item) => (item instanceof Cons ? item.car : item)), ...others);
}

export function extractSpecializerNames(lambdaList: Value): Value {
  const [required] = splitSpecializedLambdaList(lambdaList);
  return arrayToList(
    required.map((item) => (item instanceof Cons && item.cdr instanceof Cons ? item.cdr.car : T)),
  );
}
