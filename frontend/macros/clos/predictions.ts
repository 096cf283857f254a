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

/**
 * A symbol macro with an entry `(class-name variable)` for each specialized parameter of the
 * enclosing method. The variable holds the argument, or is NIL if no class can be relied on.
 */
export const SPECIALIZED = sys('%SPECIALIZED');

function specializedParameters(environment: Environment): Value[][] {
  return elementsOf(expandOnce(SPECIALIZED, environment) ?? null).map(elementsOf);
}

function locationIn(className: Value, slotName: Value): number {
  return expectedSlots(className)?.findIndex((slot) => slot.name === slotName) ?? -1;
}

const subclasses = new Map<Value, Set<Value>>();

/** Multiple inheritance may put a slot elsewhere in a subclass. */
function keepsLocation(className: Value, slotName: Value, location: number): boolean {
  const family = new Set([className]);
  for (const each of family) {
    if (locationIn(each, slotName) !== location) return false;
    for (const subclass of subclasses.get(each) ?? []) family.add(subclass);
  }
  return true;
}

/** The enclosing method's arguments whose classes are all expected to have the slot there. */
export function argumentsWithSlot(slotName: Value, location: number, environment: Environment) {
  return specializedParameters(environment)
    .filter(([className, variable]) => variable && keepsLocation(className, slotName, location))
    .map(([className, variable]) => ({ className, variable }));
}

/** `slots` are canonical descriptions, as `mop:ensure-class` takes. */
export function expectClass(name: Value, superclasses: Value[], slots: Value[][]): void {
  const expected = slots.map((slot) => ({
    name: initargValue(slot, 'NAME') ?? null,
    initargs: elementsOf(initargValue(slot, 'INITARGS') ?? null),
    isLocal: (initargValue(slot, 'ALLOCATION') ?? keyword('INSTANCE')) === keyword('INSTANCE'),
  }));
  definitions.set(name, { superclasses, slots: expected });
  for (const each of superclasses)
    subclasses.set(each, (subclasses.get(each) ?? new Set()).add(name));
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
  const specializers = specializedParameters(environment).map(([className]) => className);
  return [...specializers, owner ?? null]
    .map((className) => locationIn(className, slotName))
    .find((location) => location >= 0);
}
