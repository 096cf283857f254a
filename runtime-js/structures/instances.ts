import { simpleError, typeError } from '../conditions/index.ts';
import { functionOf } from '../control/index.ts';
import {
  DoubleFloat,
  hooks,
  type LispSymbol,
  SingleFloat,
  Structure,
  type StructureSlot,
  type Value,
} from '../core/index.ts';
import { findStructure } from './layouts.ts';

type Fields = Structure & Record<string, Value>;

export function structureSlotValue(instance: Structure, slot: StructureSlot): Value {
  const stored = (instance as Fields)[slot.field] ?? null;
  if (slot.storage === 'value') return stored;
  return new (slot.storage === 'double' ? DoubleFloat : SingleFloat)(stored as number);
}

/** Checks the value's type only as far as the slot's storage needs. */
export function setStructureSlotValue(
  instance: Structure,
  slot: StructureSlot,
  value: Value,
): Value {
  let stored = value;
  if (slot.storage !== 'value') {
    const Box = slot.storage === 'double' ? DoubleFloat : SingleFloat;
    stored = value instanceof Box ? value.value : typeError(value, slot.type);
  }
  (instance as Fields)[slot.field] = stored;
  return value;
}

export function copyStructure(original: Value): Value {
  if (!(original instanceof Structure)) return typeError(original, 'structure-object');
  const { name, slots } = original.layout;
  return newStructure(
    name,
    slots.map((slot) => (original as Fields)[slot.field]),
  );
}

function newStructure(name: LispSymbol, fields: Value[]): Structure {
  const Instance = findStructure(name)?.Instance;
  if (Instance === undefined) return simpleError('~s is not a defined structure type.', name);
  return new Instance(...fields);
}

/** An instance whose slots are NIL or zero, for the caller to fill. */
export function allocateStructure(name: LispSymbol): Structure {
  const slots = findStructure(name)?.slots ?? [];
  return newStructure(
    name,
    slots.map((slot) => (slot.storage === 'value' ? null : 0)),
  );
}

/** Stores in consecutive slots. */
export function fillStructure(instance: Structure, start: number, ...values: Value[]): null {
  for (const [offset, value] of values.entries()) {
    setStructureSlotValue(instance, instance.layout.slots[start + offset], value);
  }
  return null;
}

/** What `#S` does. The initargs alternate keywords and values. */
export function makeStructureFromInitargs(name: LispSymbol, initargs: Value[]): Value {
  if (findStructure(name)?.Instance === undefined) hooks.defineOnDemand?.(name);
  const layout = findStructure(name) ?? simpleError('~s is not a defined structure type.', name);
  const constructorName =
    layout.keywordConstructor ??
    simpleError('The ~s structure does not have a default constructor.', name);
  return functionOf(constructorName)(...initargs);
}
