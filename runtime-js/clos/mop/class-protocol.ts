import { simpleError } from '../../conditions/index.ts';
import { listToArray } from '../../conses/index.ts';
import {
  arrayToList,
  elementsOf,
  keyword,
  type LispFunction,
  oneValue,
  type Value,
} from '../../core/index.ts';
import { classOf, toClass } from '../class-of.ts';
import {
  classToRedefine,
  registerClass,
  standardClassProtocol,
  superclassFor,
} from '../classes.ts';
import {
  computeDefaultInitargs,
  computePrecedence,
  directSlotsByName,
  finalizeClass,
  locateSlots,
  mergeDirectSlots,
} from '../finalization.ts';
import type { ClassProtocol } from '../hooks.ts';
import { makeInstanceGeneric, reinitializeInstanceGeneric } from '../initialization.ts';
import type { DefaultInitarg, LispClass, SlotDefinition } from '../metaobjects.ts';
import { attachMethod, newMethod } from '../methods.ts';
import { initargValue } from '../plists.ts';
import { changeClassGeneric } from '../redefinition.ts';
import { withInitargs } from '../standard-generics.ts';
import { systemClass } from '../system-classes.ts';
import { addMethodOfClass, methodInitargs } from './generic-protocol.ts';
import { asInitargs, withoutInitargs } from './initargs.ts';
import { protocolGeneric } from './protocol-generic.ts';
import { defaultInitargsList } from './readers.ts';

export const validateSuperclassGeneric = protocolGeneric(
  'mop:validate-superclass',
  'class superclass',
  {
    'class class': (cls: LispClass, superclass: LispClass) =>
      standardClassProtocol.isValidSuperclass(cls, superclass),
  },
);

export const addDirectSubclassGeneric = protocolGeneric(
  'mop:add-direct-subclass',
  'superclass subclass',
  {
    'class class': (superclass: LispClass, cls: LispClass) =>
      void superclass.directSubclasses.add(cls),
  },
);

export const removeDirectSubclassGeneric = protocolGeneric(
  'mop:remove-direct-subclass',
  'superclass subclass',
  {
    'class class': (superclass: LispClass, cls: LispClass) =>
      void superclass.directSubclasses.delete(cls),
  },
);

function classChooser(name: string, parameters: string, className: string) {
  return protocolGeneric(`mop:${name}`, `${parameters} &rest initargs`, {
    class: () => systemClass(`mop:${className}`),
  });
}

export const directSlotDefinitionClassGeneric = classChooser(
  'direct-slot-definition-class',
  'class',
  'standard-direct-slot-definition',
);
export const effectiveSlotDefinitionClassGeneric = classChooser(
  'effective-slot-definition-class',
  'class',
  'standard-effective-slot-definition',
);
export const readerMethodClassGeneric = classChooser(
  'reader-method-class',
  'class direct-slot',
  'standard-reader-method',
);
export const writerMethodClassGeneric = classChooser(
  'writer-method-class',
  'class direct-slot',
  'standard-writer-method',
);

export const computeClassPrecedenceListGeneric = protocolGeneric(
  'mop:compute-class-precedence-list',
  'class',
  {
    class: (cls: LispClass) => arrayToList(computePrecedence(cls)),
  },
);

export const computeDefaultInitargsGeneric = protocolGeneric(
  'mop:compute-default-initargs',
  'class',
  {
    class: (cls: LispClass) => defaultInitargsList(computeDefaultInitargs(cls)),
  },
);

export const computeEffectiveSlotDefinitionGeneric = protocolGeneric(
  'mop:compute-effective-slot-definition',
  'class name direct-slots',
  {
    class(cls: LispClass, name: Value, directSlots: Value) {
      const {
        initform,
        initfunction,
        initargs: keys,
        type,
        allocation,
        documentation,
      } = mergeDirectSlots(listToArray(directSlots) as SlotDefinition[]);
      const initargs = asInitargs({
        name,
        initform,
        initfunction,
        initargs: arrayToList(keys),
        type,
        allocation,
        documentation,
      });
      return makeInstanceGeneric()(
        effectiveSlotDefinitionClassGeneric()(cls, ...initargs),
        ...initargs,
      );
    },
  },
);

function locatedSlots(cls: Value, slots: Value): SlotDefinition[] {
  return locateSlots(cls as LispClass, listToArray(slots) as SlotDefinition[]);
}

export const computeSlotsGeneric = protocolGeneric(
  'mop:compute-slots',
  'class',
  {
    class: (cls: LispClass) =>
      arrayToList(
        [...directSlotsByName(cls)].map(([name, direct]) =>
          computeEffectiveSlotDefinitionGeneric()(cls, name, arrayToList(direct)),
        ),
      ),
  },
  {
    // Locations are given by an `:around` method, so that primary methods can reorder the slots.
    prepare(generic) {
      const link =
        (next: LispFunction): LispFunction =>
        (cls) =>
          oneValue(arrayToList(locatedSlots(cls, next(cls))));
      const method = newMethod(
        'standard-method',
        [keyword('AROUND')],
        [systemClass('class')],
        generic.lambdaList ?? null,
        link,
      );
      attachMethod(generic, method).isSystem = true;
    },
  },
);

export const finalizeInheritanceGeneric = protocolGeneric('mop:finalize-inheritance', 'class', {
  class: finalizeClass,
});

export const extensibleClassProtocol: ClassProtocol = {
  isValidSuperclass: (cls, superclass) => validateSuperclassGeneric()(cls, superclass) !== null,
  addSubclass: (superclass, cls) => addDirectSubclassGeneric()(superclass, cls),
  removeSubclass: (superclass, cls) => removeDirectSubclassGeneric()(superclass, cls),
  makeDirectSlot: (cls, initargs) =>
    makeInstanceGeneric()(
      directSlotDefinitionClassGeneric()(cls, ...initargs),
      ...initargs,
    ) as SlotDefinition,
  addAccessor(cls, generic, definition, isWriter) {
    const chooser = isWriter ? writerMethodClassGeneric : readerMethodClassGeneric;
    const methodClass = chooser()(cls, definition.slot ?? null, ...methodInitargs(definition));
    return addMethodOfClass(generic, definition, toClass(methodClass));
  },
  computePrecedence: (cls) => listToArray(computeClassPrecedenceListGeneric()(cls)) as LispClass[],
  computeSlots: (cls) => locatedSlots(cls, computeSlotsGeneric()(cls)),
  computeDefaultInitargs: (cls) =>
    listToArray(computeDefaultInitargsGeneric()(cls)).map(
      (each) => elementsOf(each) as unknown as DefaultInitarg,
    ),
  finalize(cls) {
    finalizeInheritanceGeneric()(cls);
    if (!cls.isFinalized) simpleError('~s was left unfinalized by FINALIZE-INHERITANCE.', cls);
  },
};

function ensureClassUsing(existing: LispClass | null, name: Value, ...options: Value[]): Value {
  const given = initargValue(options, 'METACLASS');
  const metaclass = given ? toClass(given) : systemClass('standard-class');
  const superclasses = initargValue(options, 'DIRECT-SUPERCLASSES');
  const initargs = [
    ...asInitargs({
      'direct-superclasses':
        superclasses && arrayToList(listToArray(superclasses).map(superclassFor)),
    }),
    ...withoutInitargs(options, 'METACLASS', 'DIRECT-SUPERCLASSES'),
    ...asInitargs({ name }),
  ];
  if (existing === null)
    return registerClass(name, makeInstanceGeneric()(metaclass, ...initargs) as LispClass);
  if (classOf(existing) !== metaclass) changeClassGeneric()(existing, metaclass);
  reinitializeInstanceGeneric()(existing, ...initargs);
  return registerClass(name, existing);
}

export const ensureClassUsingClassGeneric = protocolGeneric(
  'mop:ensure-class-using-class',
  withInitargs('class name'),
  {
    'null|class|mop:forward-referenced-class': ensureClassUsing,
  },
);

export function ensureClass(name: Value, ...initargs: Value[]): Value {
  return ensureClassUsingClassGeneric()(classToRedefine(name) ?? null, name, ...initargs);
}
