import type { ConditionType } from '../conditions/index.ts';
import { wrongArgumentCount } from '../control/index.ts';
import { type LispFunction, LispSymbol, list, oneValue, type Value } from '../core/index.ts';
import { conditionClass } from './foreign-classes.ts';
import { genericForMethod } from './generics.ts';
import { localSlot, SHORTCUT, type Shape, type Slotted, setLocalSlot } from './instances.ts';
import {
  EqlSpecializer,
  type Generic,
  type LispClass,
  type Method,
  type SlotDefinition,
} from './metaobjects.ts';
import { attachMethod, newMethod } from './methods.ts';
import { setSlotValue, slotValue } from './slots.ts';
import { systemClass } from './system-classes.ts';

function methodForAccess(cls: LispClass, isWriter: boolean, access: LispFunction): Method {
  const object = new LispSymbol('OBJECT');
  return isWriter
    ? newMethod(
        'mop:standard-writer-method',
        [],
        [systemClass('t'), cls],
        list(new LispSymbol('NEW-VALUE'), object),
        () => access,
      )
    : newMethod('mop:standard-reader-method', [], [cls], list(object), () => access);
}

function reader(name: Value, read: (object: Slotted) => Value): LispFunction {
  return (...args) => {
    if (args.length !== 1) wrongArgumentCount(name, args.length, 1, 1);
    return oneValue(read(args[0] as Slotted));
  };
}

function writer(name: Value, write: (value: Value, object: Slotted) => void): LispFunction {
  return (...args) => {
    if (args.length !== 2) wrongArgumentCount(name, args.length, 2, 2);
    write(args[0], args[1] as Slotted);
    return oneValue(args[0]);
  };
}

export function accessorMethod(cls: LispClass, slot: SlotDefinition, isWriter: boolean): Method {
  const { name } = slot;
  const access = isWriter
    ? writer(slot.writers[0], (value, object) => setSlotValue(value, object, name))
    : reader(slot.readers[0], (object) => slotValue(object, name));
  const method = methodForAccess(cls, isWriter, access);
  method.slot = slot;
  return method;
}

export function addConditionAccessor(
  name: Value,
  type: ConditionType,
  access: LispFunction,
  isWriter: boolean,
): void {
  attachMethod(genericForMethod(name), methodForAccess(conditionClass(type), isWriter, access));
}

/** Whether the shape of the instance alone decides which methods of an accessor apply. */
function dependsOnlyOnShape({ methods }: Generic): boolean {
  return methods.every(
    ({ specializers }) =>
      !(specializers.at(-1) instanceof EqlSpecializer) &&
      (specializers.length === 1 || specializers[0] === systemClass('t')),
  );
}

/**
 * An effective method that goes straight to a local slot, if the methods amount to that for
 * arguments of these shapes. Compiled callers are then allowed to do the same without a call.
 */
export function directAccessor(
  generic: Generic,
  methods: Method[],
  shapes: Shape[],
): LispFunction | undefined {
  const [{ slot, specializers }] = methods;
  const shape = shapes[specializers.length - 1];
  if (!slot || !shape || generic.combination || methods.some((each) => each.qualifiers.length > 0))
    return undefined;
  const { name, location, protocol } = shape.slots.get(slot.name) ?? slot;
  if (typeof location !== 'number' || protocol) return undefined;
  const isWriter = specializers.length > 1;
  const { shortcuts } = shape;
  const entry = location * SHORTCUT.count + (isWriter ? SHORTCUT.writer : SHORTCUT.reader);
  if (shortcuts[entry] === null && dependsOnlyOnShape(generic)) {
    shortcuts[entry] = generic.callable;
    generic.invalidators.push(() => shortcuts.splice(entry, 1, null));
  }
  if (isWriter)
    return writer(generic.name, (value, object) => setLocalSlot(object, location, value));
  return reader(generic.name, (object) => {
    const value = localSlot(object, location);
    return value === undefined ? slotValue(object, name) : value;
  });
}
