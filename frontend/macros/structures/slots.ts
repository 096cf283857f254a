import {
  arrayToList,
  Cons,
  cl,
  elementsOf,
  hooks,
  isSymbol,
  keyword,
  type LispSymbol,
  lisp,
  list,
  NIL_SYMBOL,
  symbolAsValue,
  T,
  toBoolean,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { equal, isSubtype, structureLayout } from '../../../runtime-js/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';
import { internHere, type StructureOptions } from './options.ts';

/** One element of an instance. The name and the padding of a `:type` structure are nameless. */
export interface Slot {
  readonly name: LispSymbol | undefined;
  readonly initform: Value;
  readonly type: Value;
  readonly isReadOnly: boolean;
  /** 1 for a raw single-float, 2 for a raw double-float, otherwise 0. */
  readonly precision: number;
  /** The accessors that included structures already define for it. */
  readonly accessors: readonly Value[];
}

const PLAIN_SLOT: Slot = {
  name: undefined,
  initform: null,
  type: T,
  isReadOnly: false,
  precision: 0,
  accessors: [],
};

function parseSlot(specifier: Value): Partial<Slot> & { name: LispSymbol } {
  const [name, initform, ...options] =
    specifier instanceof Cons ? properElements(specifier, 'slot description') : [specifier];
  if (!isSymbol(name) || options.length % 2 !== 0) {
    return syntaxError('~s is not a slot description.', specifier);
  }
  let slot: Partial<Slot> = initform === undefined ? {} : { initform };
  for (let index = 0; index < options.length; index += 2) {
    const [key, value] = [options[index], options[index + 1]];
    if (key === keyword('TYPE')) slot = { type: value, ...slot };
    else if (key === keyword('READ-ONLY')) slot = { isReadOnly: value !== null, ...slot };
    else syntaxError('~s is not a structure slot option.', key);
  }
  return { ...slot, name: name ?? NIL_SYMBOL };
}

function precisionOf(type: Value): number {
  if (type === T || type === null) return 0;
  if (isSubtype(type, cl('DOUBLE-FLOAT'))) return 2;
  return isSubtype(type, cl('SINGLE-FLOAT')) ? 1 : 0;
}

export function accessorName(options: StructureOptions, slotName: LispSymbol): Value {
  const prefix = options.accessorPrefix;
  return prefix === null ? symbolAsValue(slotName) : internHere(prefix + slotName.name);
}

/** The Lisp data from which `inheritedSlots` recovers the slots, in this image or another. */
export function describeSlots(options: StructureOptions, slots: Slot[]): Value {
  const described = slots.map(({ name, initform, type, isReadOnly, precision, accessors }) => {
    const all = name ? [accessorName(options, name), ...accessors] : [];
    const names = name ? list(symbolAsValue(name)) : null;
    return list(names, initform, type, toBoolean(isReadOnly), precision, ...all);
  });
  return new Cons(options.representation, arrayToList(described));
}

function describedSlot(description: Value): Slot {
  const [names, initform, type, readOnly, precision, ...accessors] = elementsOf(description);
  const name = names instanceof Cons ? ((names.car ?? NIL_SYMBOL) as LispSymbol) : undefined;
  return {
    name,
    initform,
    type,
    isReadOnly: readOnly !== null,
    precision: precision as number,
    accessors,
  };
}

function inheritedSlots({ parent, representation, slotOverrides }: StructureOptions): Slot[] {
  if (parent === null || parent === cl('STRUCTURE-OBJECT')) return [];
  if (structureLayout(parent).description === null) hooks.defineOnDemand?.(parent);
  const description = structureLayout(parent).description;
  if (!(description instanceof Cons)) return syntaxError('~s is not a defined structure.', parent);
  const isAlike =
    equal(description.car, representation) ||
    (isSubtype(description.car, representation) && isSubtype(representation, description.car));
  if (!isAlike) syntaxError('The :TYPE option differs from that of ~s.', parent);
  const slots = elementsOf(description.cdr).map(describedSlot);
  for (const override of slotOverrides.map(parseSlot)) {
    const index = slots.findIndex((slot) => slot.name?.name === override.name.name);
    if (index < 0) syntaxError('~s is not a slot of ~s.', symbolAsValue(override.name), parent);
    const { name, isReadOnly, type } = slots[index];
    if (isReadOnly && override.isReadOnly === false) {
      syntaxError('The slot ~s is read-only in ~s.', symbolAsValue(override.name), parent);
    }
    const isNarrower = override.type === undefined || isSubtype(override.type, type);
    const narrowed = isNarrower ? (override.type ?? type) : lisp`(and ${type} ${override.type})`;
    slots[index] = { ...slots[index], ...override, name, type: narrowed };
  }
  return slots;
}

/** Every element of an instance, and the index at which this definition's name would be stored. */
export function collectSlots(
  options: StructureOptions,
  specifiers: Value[],
): { slots: Slot[]; nameIndex: number } {
  const slots = inheritedSlots(options);
  const isClass = options.representation === null;
  for (let count = 0; count < options.initialOffset; count++) slots.push(PLAIN_SLOT);
  const nameIndex = slots.length;
  if (options.isNamed && !isClass) slots.push({ ...PLAIN_SLOT, initform: lisp`'${options.name}` });
  for (const slot of specifiers.map(parseSlot)) {
    if (slots.some((other) => other.name?.name === slot.name.name)) {
      syntaxError('The slot name ~s appears more than once.', symbolAsValue(slot.name));
    }
    slots.push({ ...PLAIN_SLOT, ...slot, precision: isClass ? precisionOf(slot.type ?? T) : 0 });
  }
  return { slots, nameIndex };
}
