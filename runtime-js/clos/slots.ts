import { correctCell, makeStandardCondition, simpleError } from '../conditions/index.ts';
import {
  cl,
  emptyFunctionCell,
  type LispSymbol,
  type Optional,
  type Value,
} from '../core/index.ts';
import { classOf, shapeOf } from './class-of.ts';
import { finalized } from './finalization.ts';
import { localSlot, type Shape, type Slotted, setLocalSlot } from './instances.ts';
import type { SlotDefinition } from './metaobjects.ts';
import { updateObsoleteInstance } from './redefinition.ts';
import { standardGeneric } from './standard-generics.ts';

/** The object's shape, once the object and its class are up to date. */
export function currentShape(object: Optional): Shape {
  const shape = shapeOf(object);
  if (!shape.isObsolete && shape.owner.isFinalized) return shape;
  finalized(shape.owner);
  if (shape.isObsolete) updateObsoleteInstance(object as Slotted);
  return currentShape(object);
}

function noStorage(object: Value, slot: SlotDefinition): never {
  return simpleError(
    'The slot ~s of ~s has the unknown allocation ~s.',
    slot.name,
    classOf(object),
    slot.allocation,
  );
}

/** What is stored in a slot, whatever methods apply to it. Undefined if it is unbound. */
export function storedValue(object: Value, slot: SlotDefinition): Optional {
  const { location } = slot;
  if (typeof location === 'number') return localSlot(object as Slotted, location);
  return (location ?? noStorage(object, slot)).read(object);
}

export function storeInSlot(object: Value, slot: SlotDefinition, value: Optional): void {
  const { location } = slot;
  if (typeof location === 'number') setLocalSlot(object as Slotted, location, value);
  else (location ?? noStorage(object, slot)).write(object, value);
}

export function readStoredSlot(object: Value, slot: SlotDefinition): Value {
  const value = storedValue(object, slot);
  return value === undefined ? slotUnboundGeneric()(classOf(object), object, slot.name) : value;
}

export function writeSlot(object: Value, slot: SlotDefinition, value: Value): void {
  if (slot.protocol) slot.protocol.write(object, value);
  else storeInSlot(object, slot, value);
}

export function isSlotBound(object: Value, slot: SlotDefinition): boolean {
  return slot.protocol ? slot.protocol.isBound(object) : storedValue(object, slot) !== undefined;
}

function missing(object: Value, name: Value, operation: string, ...newValue: Value[]): Value {
  return slotMissingGeneric()(classOf(object), object, name, cl(operation), ...newValue);
}

export function slotValue(object: Value, name: Value): Value {
  const slot = currentShape(object).slots.get(name);
  if (slot === undefined) return missing(object, name, 'SLOT-VALUE');
  return slot.protocol ? slot.protocol.read(object) : readStoredSlot(object, slot);
}

export function setSlotValue(value: Value, object: Value, name: Value): Value {
  const slot = currentShape(object).slots.get(name);
  if (slot === undefined) missing(object, name, 'SETF', value);
  else writeSlot(object, slot, value);
  return value;
}

export function slotBoundp(object: Value, name: Value): boolean {
  const slot = currentShape(object).slots.get(name);
  return slot ? isSlotBound(object, slot) : missing(object, name, 'SLOT-BOUNDP') !== null;
}

export function slotMakunbound(object: Value, name: Value): Value {
  const slot = currentShape(object).slots.get(name);
  if (slot === undefined) missing(object, name, 'SLOT-MAKUNBOUND');
  else if (slot.protocol) slot.protocol.unbind(object);
  else storeInSlot(object, slot, undefined);
  return object;
}

export function slotExistsP(object: Value, name: Value): boolean {
  return currentShape(object).slots.has(name);
}

export const slotMissingGeneric = standardGeneric(
  'slot-missing',
  'class object slot-name operation &optional new-value',
  {
    t: (_class: Value, object: Value, name: LispSymbol | null, operation: Value) => {
      // lib/sbcl has a function for each slot of SBCL's own metaobjects that libraries read.
      const isEmulated = name?.home?.name === 'SB-PCL' && name.fn !== emptyFunctionCell;
      if (isEmulated && operation === cl('SLOT-VALUE')) return name.fn(object);
      return simpleError(
        'When attempting ~s, the slot ~s is missing from the object ~s.',
        operation,
        name,
        object,
      );
    },
  },
);

export const slotUnboundGeneric = standardGeneric('slot-unbound', 'class instance slot-name', {
  t: (_class: Value, instance: Value, name: Value) =>
    correctCell(
      makeStandardCondition(
        'unbound-slot',
        { name, instance },
        'The slot ~s is unbound in the object ~s.',
        name,
        instance,
      ),
      name,
      (value) => setSlotValue(value, instance, name),
    ),
});
