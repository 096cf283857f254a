import {
  Cons,
  cl,
  clPackage,
  elementsOf,
  hooks,
  LispSymbol,
  lisp,
  list,
  type StructureLayout,
  symbolNamed,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  expandType,
  findStructure,
  isClassName,
  isSubtype,
  toFunction,
} from '../../../runtime-js/index.ts';
import { syntaxError } from '../../syntax.ts';
import { keyOf } from './keys.ts';
import type { Deconstructor } from './named-patterns.ts';
import { partTerm, symbolsIn, type Term } from './terms.ts';

// A part is read only after its whole has passed a type test, so the reads check nothing.

/** Returns the type, once the classes that it names are defined well enough for `subtypep`. */
export function checkedType(type: Value): Value {
  const expanded = expandType(type);
  for (const name of symbolsIn(expanded)) {
    if (name.home !== clPackage && isClassName(name)) defineClass(name);
  }
  const head = expanded instanceof Cons ? expanded.car : expanded;
  const isUnknown = head instanceof LispSymbol && isSubtype(expanded, null) === undefined;
  if (isUnknown && (head === expanded || head.home !== clPackage)) {
    syntaxError('~s names no type, predicate or deconstructor.', head);
  }
  return type;
}

function call(name: string, ...args: Value[]): Value {
  return toFunction(symbolNamed(name))(...args);
}

export function defineClass(name: LispSymbol): void {
  if (findStructure(name) === undefined && hooks.classes?.find(name) === undefined) {
    hooks.defineOnDemand?.(name);
  }
}

export function consHalf(whole: Term, half: 'CAR' | 'CDR'): Term {
  return partTerm(whole, half, cl(half), (cons) => lisp`(${cl(half)} (%truly-the cons ${cons}))`);
}

export function lengthTerm(whole: Term): Term {
  return partTerm(whole, 'LENGTH', cl('LENGTH'), (vector) => lisp`(length ${vector})`);
}

export function elementTerm(whole: Term, index: number): Term {
  const term = partTerm(whole, `${index}`, cl('AREF'), (vector) => lisp`(aref ${vector} ${index})`);
  return { ...term, name: 'ELEMENT', shown: lisp`(aref ${whole.shown} ${index})` };
}

export function fieldTerm(whole: Term, deconstructor: Deconstructor, field: LispSymbol): Term {
  const { name, fields, caller } = deconstructor;
  const index = fields.indexOf(field);
  if (index < 0) syntaxError('The deconstructor ~s has no field ~s.', name, field);
  const term = partTerm(whole, `${caller.name}#${index}`, field, (object) => list(caller, object));
  const names = fields.map((each) => (each as LispSymbol).name);
  return { ...term, field: { callKey: `${whole.key}.${caller.name}`, caller, names, index } };
}

function structureSlotTerm(whole: Term, layout: StructureLayout, index: number): Term {
  // An inherited slot is the same part whichever structure a pattern names.
  if (layout.parent !== null && index < layout.parent.slots.length) {
    return structureSlotTerm(whole, layout.parent, index);
  }
  const read = (object: Value) => lisp`(%structure-ref ${object} ${layout.name} ${index})`;
  return partTerm(whole, `${keyOf(layout.name)}#${index}`, layout.slots[index].name, read);
}

function findClassSlot(typeName: LispSymbol, name: string): LispSymbol | undefined {
  const found = call('find-class', typeName, null);
  const classes = new Set<Value>(found === null ? [] : [found]);
  for (const each of classes) {
    for (const slot of elementsOf(call('mop:class-direct-slots', each))) {
      const slotName = call('mop:slot-definition-name', slot);
      if (slotName instanceof LispSymbol && slotName.name === name) return slotName;
    }
    for (const parent of elementsOf(call('mop:class-direct-superclasses', each)))
      classes.add(parent);
  }
  return undefined;
}

/** The slot whose name is that of the keyword `field`. */
export function slotTerm(whole: Term, typeName: LispSymbol, field: LispSymbol): Term {
  const layout = findStructure(typeName);
  const index = layout?.slots.findIndex(({ name }) => name.name === field.name) ?? -1;
  if (layout !== undefined && index >= 0) return structureSlotTerm(whole, layout, index);
  const slot = layout === undefined ? findClassSlot(typeName, field.name) : undefined;
  if (slot === undefined) return syntaxError('~s has no slot for ~s.', typeName, field);
  return partTerm(whole, keyOf(slot), slot, (object) => lisp`(slot-value ${object} '${slot})`);
}
