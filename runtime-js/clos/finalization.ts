import { simpleError } from '../conditions/index.ts';
import { cl, hooks, keyword, list, T, type Value } from '../core/index.ts';
import { classProtocol } from './classes.ts';
import { forgetConstructors } from './constructors.ts';
import { SHORTCUT, Shape } from './instances.ts';
import { type DefaultInitarg, type LispClass, SlotDefinition } from './metaobjects.ts';
import { isSameSequence } from './plists.ts';
import { linearizeAncestors, withAncestors } from './precedence.ts';
import { noteInstancesChange, withdrawPredictions } from './predictions.ts';
import { makeInstancesObsoleteGeneric } from './redefinition.ts';
import { asInstanceOf, systemClass } from './system-classes.ts';

export function isForwardReferenced(cls: LispClass): boolean {
  return cls.classShape.owner === systemClass('mop:forward-referenced-class');
}

/** A superclass, or the class itself, that has been named but not defined. */
function undefinedAncestor(cls: LispClass): LispClass | undefined {
  return [...withAncestors(cls, (each) => each.directSuperclasses)].find(isForwardReferenced);
}

export function computePrecedence(cls: LispClass): LispClass[] {
  const missing = undefinedAncestor(cls);
  if (missing) simpleError('The class ~s has the undefined superclass ~s.', cls.name, missing.name);
  return linearizeAncestors(cls, (each) => each.directSuperclasses) ?? reportInconsistentOrder(cls);
}

export function reportInconsistentOrder(cls: LispClass): never {
  return simpleError('The superclasses of ~s cannot be put in a consistent order.', cls.name);
}

/** The direct slots of each name, most specific first. Those of superclasses come earliest. */
export function directSlotsByName(cls: LispClass): Map<Value, SlotDefinition[]> {
  const groups = new Map<Value, SlotDefinition[]>();
  for (const slot of cls.precedence.toReversed().flatMap((each) => each.directSlots)) {
    groups.set(slot.name, [slot, ...(groups.get(slot.name) ?? [])]);
  }
  return groups;
}

export function mergeDirectSlots(direct: SlotDefinition[]): SlotDefinition {
  const slot = asInstanceOf('mop:standard-effective-slot-definition', new SlotDefinition());
  const initialized = direct.find((each) => each.initfunction !== null) ?? direct[0];
  const types = [...new Set(direct.map((each) => each.type))].filter((type) => type !== T);
  slot.name = direct[0].name;
  slot.allocation = direct[0].allocation;
  slot.initform = initialized.initform;
  slot.initfunction = initialized.initfunction;
  slot.initargs = [...new Set(direct.flatMap((each) => each.initargs))];
  if (types.length > 0) slot.type = types.length > 1 ? list(cl('AND'), ...types) : types[0];
  slot.documentation = direct.find((each) => each.documentation)?.documentation ?? null;
  return slot;
}

/** Numbers the local slots in order, and points each of the others to where it is kept. */
export function locateSlots(cls: LispClass, slots: SlotDefinition[]): SlotDefinition[] {
  const direct = directSlotsByName(cls);
  let count = 0;
  for (const slot of slots) {
    const isLocal = slot.allocation === keyword('INSTANCE') && !cls.foreign;
    slot.location = isLocal ? count++ : direct.get(slot.name)?.[0].location;
  }
  return slots;
}

export function computeDefaultInitargs(cls: LispClass): DefaultInitarg[] {
  const all = cls.precedence.flatMap((each) => each.directDefaultInitargs);
  return all.filter(([key], index) => all.findIndex(([other]) => other === key) === index);
}

function localSlotNames(slots: Iterable<SlotDefinition>): Value[] {
  return [...slots].filter((slot) => typeof slot.location === 'number').map((slot) => slot.name);
}

/** Makes every cache forget what it knew about instances of this shape. */
function forgetShape(shape: Shape): void {
  shape.id = 0;
  shape.shortcuts.fill(null);
}

/** Makes the class's present shape describe its slots. */
export function layOut(cls: LispClass): void {
  const shape = cls.instanceShape;
  withdrawPredictions();
  shape.id = 0;
  shape.slots = new Map(cls.slots.map((slot) => [slot.name, slot]));
  shape.size = localSlotNames(cls.slots).length;
  if (!cls.isSystem) hooks.metaobjects?.chooseSlotProtocols(cls);
  shape.shortcuts = [null];
  for (const { name, location, protocol } of cls.slots) {
    if (typeof location !== 'number') continue;
    shape.shortcuts.splice(location * SHORTCUT.count, 0, protocol ? null : name, null, null);
  }
}

/** Existing instances are brought up to date when they are next used. */
export function retireShape(cls: LispClass): void {
  noteInstancesChange(cls);
  cls.instanceShape.isObsolete = true;
  forgetShape(cls.instanceShape);
  cls.instanceShape = new Shape(cls);
  layOut(cls);
  forgetConstructors();
}

export function finalizeClass(cls: LispClass): void {
  const protocol = classProtocol(cls);
  for (const superclass of cls.directSuperclasses) {
    if (!isForwardReferenced(superclass)) finalized(superclass);
  }
  const previous = cls.precedence.length > 0 && !cls.foreign ? cls.slots : undefined;
  cls.precedence = protocol.computePrecedence(cls);
  cls.slots = protocol.computeSlots(cls);
  cls.isFinalized = true;
  if (previous && !isSameSequence(localSlotNames(previous), localSlotNames(cls.slots))) {
    const shape = cls.instanceShape;
    makeInstancesObsoleteGeneric()(cls);
    if (shape === cls.instanceShape) retireShape(cls);
  } else {
    layOut(cls);
  }
  cls.defaultInitargs = protocol.computeDefaultInitargs(cls);
}

export function finalized(cls: LispClass): LispClass {
  if (!cls.isFinalized) classProtocol(cls).finalize(cls);
  return cls;
}

export function withSubclasses(cls: LispClass): LispClass[] {
  return [...withAncestors(cls, (each) => each.directSubclasses)];
}

/** Works out again all that the class and its subclasses inherit. */
export function classChanged(cls: LispClass): void {
  const affected = withSubclasses(cls).filter((each) => each.precedence.length > 0);
  for (const each of affected) {
    each.isFinalized = false;
    forgetShape(each.instanceShape);
  }
  if (affected.length > 0) forgetConstructors();
  hooks.typeDefined?.();
  for (const each of affected) if (!undefinedAncestor(each)) finalized(each);
}
