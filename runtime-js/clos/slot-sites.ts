import { type LispSymbol, type Optional, oneValue, toBoolean, type Value } from '../core/index.ts';
import { directAccessor } from './accessors.ts';
import { sortMethods } from './applicable-methods.ts';
import { withSubclasses } from './finalization.ts';
import { localSlot, SHORTCUT, type Slotted, setLocalSlot } from './instances.ts';
import { type GenericFunction, LispClass } from './metaobjects.ts';
import { unsteadyNames, untilNextChange } from './predictions.ts';
import { setSlotValue, slotValue } from './slots.ts';
import { namedClasses } from './system-classes.ts';

/**
 * Where a method expects a slot of an argument on which it is specialized. While that holds for
 * every subclass, the method can use the field without looking at the argument's shape.
 */
export class SlotSite {
  /** T or NIL, for compiled code to test. */
  isApproved: Value = null;
  isReviewed = false;
  readonly className: Value;
  /** The slot's name, or the accessor's cell. */
  readonly name: LispSymbol;
  readonly location: number;
  /** One of `SHORTCUT`. */
  readonly kind: number;

  constructor(className: Value, name: LispSymbol, location: number, kind: number) {
    this.className = className;
    this.name = name;
    this.location = location;
    this.kind = kind;
  }
}

function hasShortcut(cls: LispClass, entry: number, user: Value): boolean {
  const shape = cls.instanceShape;
  if (typeof user === 'function' && shape.shortcuts[entry] === null) {
    const { generic } = user as GenericFunction;
    const applicable = generic.methods.filter(({ specializers }) =>
      cls.precedence.includes(specializers.at(-1) as LispClass),
    );
    const methods = sortMethods(generic, applicable, () => cls);
    if (methods.length > 0) directAccessor(generic, methods, [shape, shape]);
  }
  return shape.shortcuts[entry] === user;
}

function review(site: SlotSite, entry: number, user: Value): void {
  const cls = namedClasses.get(site.className);
  const holds =
    cls instanceof LispClass &&
    cls.name === site.className &&
    !unsteadyNames.has(cls.name) &&
    // A class that has never been finalized has no instances.
    withSubclasses(cls).every(
      (each) =>
        each.precedence.length === 0 || (each.isFinalized && hasShortcut(each, entry, user)),
    );
  site.isApproved = toBoolean(holds);
  site.isReviewed = true;
  untilNextChange(() => {
    site.isApproved = null;
    site.isReviewed = false;
  });
}

function mayBypass(site: SlotSite, object: Slotted): boolean {
  const entry = site.location * SHORTCUT.count + site.kind;
  const user = site.kind === SHORTCUT.name ? site.name : site.name.fn;
  if (object.classShape?.shortcuts[entry] !== user) return false;
  if (!site.isReviewed) review(site, entry, user);
  return true;
}

export function readAtSite(site: SlotSite, object: Slotted): Value {
  const value: Optional = mayBypass(site, object) ? localSlot(object, site.location) : undefined;
  if (value !== undefined) return oneValue(value);
  return site.kind === SHORTCUT.name
    ? oneValue(slotValue(object, site.name))
    : site.name.fn(object);
}

export function writeAtSite(site: SlotSite, value: Value, object: Slotted): Value {
  if (mayBypass(site, object)) {
    setLocalSlot(object, site.location, value);
    return oneValue(value);
  }
  return site.kind === SHORTCUT.name
    ? oneValue(setSlotValue(value, object, site.name))
    : site.name.fn(value, object);
}
