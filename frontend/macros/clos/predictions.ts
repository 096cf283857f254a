import { elementsOf, keyword, sys, type Value } from '../../../runtime-js/core/index.ts';
import { initargValue, linearizeAncestors } from '../../../runtime-js/index.ts';
import type { Environment } from '../../environment.ts';
import { expandOnce } from '../../expand.ts';

// What the compiler expects of classes, from the definitions that it has seen. Compiled code checks
// each expectation as it runs, so a wrong one costs only time.

interface ExpectedSlot {
  readonly name: Value;
  readonly initargs: Value[];
  readonly isLocal: boolean;
}

const definitions = new Map<Value, { superclasses: Value[]; slots: ExpectedSlot[] }>();

/** The class that most recently defined a slot of each name. */
const latestOwners = new Map<Value, Value>();

/** A symbol macro that expands to the class names on which the enclosing method is specialized. */
export const SPECIALIZER_NAMES = sys('%SPECIALIZER-NAMES');

/** `slots` are canonical descriptions, as `mop:ensure-class` takes. */
export function expectClass(name: Value, superclasses: Value[], slots: Value[][]): void {
  const expected = slots.map((slot) => ({
    name: initargValue(slot, 'NAME') ?? null,
    initargs: elementsOf(initargValue(slot, 'INITARGS') ?? null),
    isLocal: (initargValue(slot, 'ALLOCATION') ?? keyword('INSTANCE')) === keyword('INSTANCE'),
  }));
  definitions.set(name, { superclasses, slots: expected });
  for (const slot of expected) latestOwners.set(slot.name, name);
}

/** The local slots in order, or undefined for a class that has not been seen. */
export function expectedSlots(className: Value): ExpectedSlot[] | undefined {
  if (!definitions.has(className)) return undefined;
  const precedence = linearizeAncestors(
    className,
    (each) => definitions.get(each)?.superclasses ?? [],
  );
  const slots = new Map<Value, ExpectedSlot>();
  for (const slot of precedence?.reverse().flatMap((each) => definitions.get(each)?.slots ?? []) ??
    []) {
    slots.set(slot.name, {
      ...slot,
      initargs: [...slot.initargs, ...(slots.get(slot.name)?.initargs ?? [])],
    });
  }
  return [...slots.values()].filter((slot) => slot.isLocal);
}

/** Where a slot most probably is: in a class that the method is about, or else in `owner`. */
export function expectedLocation(
  slotName: Value,
  environment: Environment,
  owner = latestOwners.get(slotName),
): number | undefined {
  const specializers = elementsOf(expandOnce(SPECIALIZER_NAMES, environment) ?? null);
  return [...specializers, owner ?? null]
    .map((className) => expectedSlots(className)?.findIndex((slot) => slot.name === slotName) ?? -1)
    .find((location) => location >= 0);
}
