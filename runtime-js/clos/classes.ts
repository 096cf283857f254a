import { simpleError } from '../conditions/index.ts';
import { elementsOf, hooks, keyword, type Optional, oneValue, type Value } from '../core/index.ts';
import { accessorMethod } from './accessors.ts';
import { classNamed, classNamedOnDemand, classOf, inheritsFrom, setFindClass } from './class-of.ts';
import {
  classChanged,
  computeDefaultInitargs,
  computePrecedence,
  directSlotsByName,
  finalizeClass,
  isForwardReferenced,
  locateSlots,
  mergeDirectSlots,
  reportInconsistentOrder,
  withSubclasses,
} from './finalization.ts';
import { genericForMethod } from './generics.ts';
import type { ClassProtocol } from './hooks.ts';
import {
  type DefaultInitarg,
  type Initfunction,
  LispClass,
  type SlotCell,
  SlotDefinition,
} from './metaobjects.ts';
import { attachMethod, retractMethod } from './methods.ts';
import { copyInitargs, initargValue, withInitarg } from './plists.ts';
import { linearizeAncestors } from './precedence.ts';
import { asInstanceOf, namedClasses, systemClass } from './system-classes.ts';

export function constantInitfunction(constant: Value): Initfunction {
  return Object.assign(() => oneValue(constant), { constant });
}

export function initializeSlotDefinition(slot: SlotDefinition, initargs: Value[]): SlotDefinition {
  copyInitargs(
    slot,
    initargs,
    'name',
    'initform',
    'initfunction',
    'type',
    'allocation',
    'documentation',
  );
  for (const property of ['initargs', 'readers', 'writers'] as const) {
    withInitarg(initargs, property.toUpperCase(), (items) => {
      slot[property] = elementsOf(items);
    });
  }
  return slot;
}

/** Classes that may be superclasses whatever the metaclass. */
const OPEN_CLASSES = [
  'standard-object',
  't',
  'function',
  'stream',
  'file-stream',
  'string-stream',
  'sequence',
  'mop:funcallable-standard-object',
];

export const standardClassProtocol: ClassProtocol = {
  isValidSuperclass: (cls, superclass) =>
    classOf(cls) === classOf(superclass) ||
    isForwardReferenced(superclass) ||
    OPEN_CLASSES.some((name) => systemClass(name) === superclass) ||
    (classOf(superclass) === systemClass('standard-class') &&
      classOf(cls) === systemClass('mop:funcallable-standard-class')),
  addSubclass: (superclass, cls) => superclass.directSubclasses.add(cls),
  removeSubclass: (superclass, cls) => superclass.directSubclasses.delete(cls),
  makeDirectSlot: (_cls, initargs) =>
    initializeSlotDefinition(
      asInstanceOf('mop:standard-direct-slot-definition', new SlotDefinition()),
      initargs,
    ),
  addAccessor: (_cls, generic, definition) => attachMethod(generic, definition),
  computePrecedence,
  computeSlots: (cls) =>
    locateSlots(cls, [...directSlotsByName(cls).values()].map(mergeDirectSlots)),
  computeDefaultInitargs,
  finalize: finalizeClass,
};

export function classProtocol(cls: LispClass): ClassProtocol {
  const { metaobjects } = hooks;
  if (!metaobjects || cls.isSystem || cls.foreign) return standardClassProtocol;
  return metaobjects.isExtended || !classOf(cls).isSystem
    ? metaobjects.classProtocol
    : standardClassProtocol;
}

/** Classes that have been named as superclasses and not yet defined. */
const forwardReferences = new Map<Value, LispClass>();

/** The class that a definition with this name would change, if any. */
export function classToRedefine(name: Value): LispClass | undefined {
  const cls = namedClasses.get(name) ?? forwardReferences.get(name) ?? classNamed(name);
  if (cls?.name !== name) return undefined;
  if (cls.isSystem || cls.foreign) simpleError('~s cannot be redefined by DEFCLASS.', cls);
  return cls;
}

export function superclassFor(designator: Value): LispClass {
  if (designator instanceof LispClass) return designator;
  let cls = classNamedOnDemand(designator) ?? forwardReferences.get(designator);
  if (cls === undefined) {
    cls = asInstanceOf('mop:forward-referenced-class', new LispClass());
    cls.name = designator;
    forwardReferences.set(designator, cls);
  }
  return cls;
}

export function registerClass(name: Value, cls: LispClass): LispClass {
  forwardReferences.delete(name);
  if (name !== null && namedClasses.get(name) !== cls) setFindClass(cls, name);
  return cls;
}

function replaceSuperclasses(cls: LispClass, given: LispClass[], protocol: ClassProtocol): void {
  const isFuncallable = inheritsFrom(classOf(cls), 'mop:funcallable-standard-class');
  const root = isFuncallable ? 'mop:funcallable-standard-object' : 'standard-object';
  const superclasses = given.length > 0 ? given : [systemClass(root)];
  const descendants = withSubclasses(cls);
  for (const superclass of superclasses) {
    if (descendants.includes(superclass)) simpleError('~s cannot inherit from itself.', cls.name);
    if (!protocol.isValidSuperclass(cls, superclass)) {
      simpleError(
        'The class ~s was specified as a superclass of the class ~s, but their metaclasses are incompatible.',
        superclass,
        cls,
      );
    }
  }
  const parentsOf = (each: LispClass) => (each === cls ? superclasses : each.directSuperclasses);
  if (protocol === standardClassProtocol && !linearizeAncestors(cls, parentsOf))
    reportInconsistentOrder(cls);
  const previous = cls.directSuperclasses;
  cls.directSuperclasses = superclasses;
  for (const old of previous) if (!superclasses.includes(old)) protocol.removeSubclass(old, cls);
  for (const added of superclasses) if (!previous.includes(added)) protocol.addSubclass(added, cls);
}

function sharedCell(initial: Optional): SlotCell {
  let content = initial;
  return {
    read: () => content,
    write(_object, value) {
      content = value;
    },
  };
}

function replaceSlots(cls: LispClass, descriptions: Value[], protocol: ClassProtocol): void {
  const previous = cls.directSlots;
  cls.directSlots = descriptions.map((each) => protocol.makeDirectSlot(cls, elementsOf(each)));
  for (const method of cls.accessors.splice(0)) retractMethod(method);
  for (const slot of cls.directSlots) {
    if (slot.allocation === keyword('CLASS')) {
      const kept = previous.find((old) => old.name === slot.name)?.location;
      slot.location = kept ?? sharedCell(slot.initfunction?.());
    }
    for (const isWriter of [false, true]) {
      for (const name of isWriter ? slot.writers : slot.readers) {
        const definition = accessorMethod(cls, slot, isWriter);
        cls.accessors.push(protocol.addAccessor(cls, genericForMethod(name), definition, isWriter));
      }
    }
  }
}

/** Initializes or reinitializes a class from the initargs of `mop:ensure-class`. */
export function initializeClass(cls: LispClass, initargs: Value[]): void {
  const protocol = classProtocol(cls);
  copyInitargs(cls, initargs, 'name', 'documentation');
  const superclasses = initargValue(initargs, 'DIRECT-SUPERCLASSES');
  if (superclasses !== undefined || cls.directSuperclasses.length === 0) {
    replaceSuperclasses(cls, elementsOf(superclasses ?? null).map(superclassFor), protocol);
  }
  withInitarg(initargs, 'DIRECT-DEFAULT-INITARGS', (defaults) => {
    cls.directDefaultInitargs = elementsOf(defaults).map(
      (each) => elementsOf(each) as unknown as DefaultInitarg,
    );
  });
  withInitarg(initargs, 'DIRECT-SLOTS', (slots) => replaceSlots(cls, elementsOf(slots), protocol));
  classChanged(cls);
}

/** What `defclass` does when it has only standard options. The rest is for `mop:ensure-class`. */
export function defineClass(
  name: Value,
  superclasses: Value,
  slots: Value,
  ...options: Value[]
): Value {
  const initargs = [
    ...[keyword('DIRECT-SUPERCLASSES'), superclasses, keyword('DIRECT-SLOTS'), slots, ...options],
    ...[keyword('DIRECT-DEFAULT-INITARGS'), null, keyword('DOCUMENTATION'), null],
  ];
  hooks.classLoaded?.(name, superclasses, slots);
  if (elementsOf(superclasses).includes(name)) simpleError('~s cannot inherit from itself.', name);
  const existing = classToRedefine(name);
  const { metaobjects } = hooks;
  const isCustom = initargValue(options, 'METACLASS') || (existing && !classOf(existing).isSystem);
  if (metaobjects && (metaobjects.isExtended || isCustom)) {
    return metaobjects.ensureClass(name, ...initargs.slice(0, -2));
  }
  const cls = asInstanceOf('standard-class', existing ?? new LispClass());
  cls.name = name;
  initializeClass(cls, initargs);
  return registerClass(name, cls);
}
