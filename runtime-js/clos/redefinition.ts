import { simpleError } from '../conditions/index.ts';
import { arrayToList, type Value } from '../core/index.ts';
import { classOf, findClass } from './class-of.ts';
import { finalized, retireShape, withSubclasses } from './finalization.ts';
import {
  checkInitargs,
  methodsFor,
  prototypeOf,
  sharedInitializeGeneric,
  validInitargs,
} from './initialization.ts';
import { blankInstance, Instance, reshape, type Shape, type Slotted } from './instances.ts';
import {
  type GenericFunction,
  type LispClass,
  Metaobject,
  type Method,
  type SlotDefinition,
} from './metaobjects.ts';
import { noteInstancesChange } from './predictions.ts';
import {
  currentShape,
  isSlotBound,
  slotValue,
  storedValue,
  storeInSlot,
  writeSlot,
} from './slots.ts';
import { standardGeneric, withInitargs } from './standard-generics.ts';

function localSlots(shape: Shape): SlotDefinition[] {
  return [...shape.slots.values()].filter((slot) => typeof slot.location === 'number');
}

function addedSlotNames(previous: Shape, current: Shape): Value {
  return arrayToList(
    localSlots(current)
      .map((slot) => slot.name)
      .filter((name) => !previous.slots.has(name)),
  );
}

/** Gives the instance a new shape with unbound slots, and returns a copy of it as it was. */
function changeShape(instance: Slotted, shape: Shape): Slotted {
  const blank = blankInstance(instance.classShape);
  // The copy of a metaobject sees the properties of the original.
  const previous: Slotted =
    instance instanceof Metaobject ? Object.assign(Object.create(instance), blank) : blank;
  for (const slot of localSlots(instance.classShape)) {
    storeInSlot(previous, slot, storedValue(instance, slot));
    storeInSlot(instance, slot, undefined);
  }
  noteInstancesChange(instance.classShape.owner);
  reshape(instance, shape);
  return previous;
}

export function updateObsoleteInstance(instance: Slotted): void {
  const oldShape = instance.classShape;
  const shape = oldShape.owner.instanceShape;
  const previous = changeShape(instance, shape);
  const discarded: Value[] = [];
  const discardedValues: Value[] = [];
  for (const slot of oldShape.slots.values()) {
    if (slot.location === undefined) continue;
    const value = storedValue(previous, slot);
    const successor = shape.slots.get(slot.name);
    if (typeof successor?.location === 'number') {
      storeInSlot(instance, successor, value);
    } else if (typeof slot.location === 'number') {
      discarded.push(slot.name);
      if (value !== undefined) discardedValues.push(slot.name, value);
    }
  }
  updateInstanceForRedefinedClassGeneric()(
    instance,
    addedSlotNames(oldShape, shape),
    arrayToList(discarded),
    arrayToList(discardedValues),
  );
}

function initializeAddedSlots(
  instance: Value,
  added: Value,
  initargs: Value[],
  callers: Method[],
): Value {
  const cls = classOf(instance);
  const methods = [...callers, ...methodsFor(sharedInitializeGeneric(), instance, added)];
  checkInitargs(cls, initargs, validInitargs(cls, methods));
  return sharedInitializeGeneric()(instance, added, ...initargs);
}

export const updateInstanceForRedefinedClassGeneric: () => GenericFunction = standardGeneric(
  'update-instance-for-redefined-class',
  withInitargs('instance added-slots discarded-slots property-list'),
  {
    'standard-object'(
      instance: Value,
      added: Value,
      discarded: Value,
      values: Value,
      ...initargs: Value[]
    ) {
      const methods = methodsFor(
        updateInstanceForRedefinedClassGeneric(),
        instance,
        added,
        discarded,
        values,
      );
      return initializeAddedSlots(instance, added, initargs, methods);
    },
  },
);

export const makeInstancesObsoleteGeneric: () => GenericFunction = standardGeneric(
  'make-instances-obsolete',
  'class',
  {
    symbol(name: Value) {
      makeInstancesObsoleteGeneric()(findClass(name));
      return name;
    },
    'standard-class|mop:funcallable-standard-class'(cls: LispClass) {
      for (const each of withSubclasses(cls)) {
        if (each.isFinalized && !each.isSystem) retireShape(each);
      }
      return cls;
    },
  },
);

export const updateInstanceForDifferentClassGeneric: () => GenericFunction = standardGeneric(
  'update-instance-for-different-class',
  withInitargs('previous current'),
  {
    'standard-object standard-object'(previous: Slotted, current: Slotted, ...initargs: Value[]) {
      const added = addedSlotNames(currentShape(previous), currentShape(current));
      const methods = methodsFor(updateInstanceForDifferentClassGeneric(), previous, current);
      return initializeAddedSlots(current, added, initargs, methods);
    },
  },
);

/** The JavaScript class of an object's representation, which changing its class cannot alter. */
function representationOf(object: Value): unknown {
  return object instanceof Instance ? Instance : (object as object).constructor;
}

function changeClass(instance: Slotted, cls: LispClass, ...initargs: Value[]): Value {
  if (representationOf(prototypeOf(cls)) !== representationOf(instance)) {
    simpleError('~s cannot be changed into an instance of ~s.', instance, cls);
  }
  const oldShape = currentShape(instance);
  const shape = finalized(cls).instanceShape;
  const kept = localSlots(shape).flatMap((slot) => {
    const old = oldShape.slots.get(slot.name);
    return old && isSlotBound(instance, old)
      ? [{ slot, value: slotValue(instance, slot.name) }]
      : [];
  });
  const previous = changeShape(instance, shape);
  for (const { slot, value } of kept) writeSlot(instance, slot, value);
  updateInstanceForDifferentClassGeneric()(previous, instance, ...initargs);
  return instance;
}

export const changeClassGeneric: () => GenericFunction = standardGeneric(
  'change-class',
  withInitargs('instance new-class'),
  {
    't symbol': (instance: Value, name: Value, ...initargs: Value[]) =>
      changeClassGeneric()(instance, findClass(name), ...initargs),
    'standard-object standard-class|mop:funcallable-standard-object mop:funcallable-standard-class':
      changeClass,
  },
);
