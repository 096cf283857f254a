import {
  elementsOf,
  keyword,
  type LispFunction,
  type Optional,
  oneValue,
  T,
  type Value,
} from '../core/index.ts';
import { classNamed, classOf, inheritsFrom } from './class-of.ts';
import { separately, withQualifier } from './effective-methods.ts';
import {
  creationInitargs,
  creationMethods,
  initializeSlot,
  makeInstanceGeneric,
  methodsFor,
  prototypeOf,
} from './initialization.ts';
import { blankInstance, Instance, type Shape, setLocalSlot } from './instances.ts';
import { type DefaultInitarg, LispClass, type Method } from './metaobjects.ts';
import { initargPosition, isSameSequence } from './plists.ts';
import { untilNextChange, withdrawPredictions } from './predictions.ts';

/** What is known at a call of `make-instance` whose keys are constant. */
export class ConstructorSite {
  /**
   * Set while the caller may make the instance itself, taking each slot's value from the argument
   * that it expected to or else from `defaults`.
   */
  shape: Shape | null = null;
  defaults: Optional[] = [undefined];
  lastDesignator: Optional;
  lastConstructor: LispFunction | undefined;
  readonly constructors = new Map<Value, LispFunction>();
  readonly keys: Value[];
  /** For each local slot, the index of the key that the compiler expected to fill it, or -1. */
  readonly expectedSources: Value[] | undefined;

  constructor(keys: Value[], expectedSources: Value[] | undefined) {
    this.keys = keys;
    this.expectedSources = expectedSources;
  }
}

/** The initargs that `make-instance` accepts for a class; undefined if it accepts any. */
export const validInitargsCache = new Map<LispClass, Value[] | undefined>();

export function forgetConstructors(): void {
  withdrawPredictions();
  validInitargsCache.clear();
}

function resetSite(site: ConstructorSite): void {
  site.shape = null;
  site.lastDesignator = undefined;
  site.constructors.clear();
}

export function constructorSite(keys: Value, expectedSources?: Value): ConstructorSite {
  return new ConstructorSite(
    elementsOf(keys),
    expectedSources === undefined ? undefined : elementsOf(expectedSources),
  );
}

/** The `:after` methods in the order in which they run, if a program has added no other kind. */
function afterMethods(methods: Method[]): LispFunction[] | undefined {
  const after = withQualifier(methods, keyword('AFTER'));
  const isPlain = methods.every((method) => method.isSystem || after.includes(method));
  return isPlain ? separately(after).reverse() : undefined;
}

/** Lets the site make instances itself, if that comes to the same as running the protocol. */
function offerShape(
  site: ConstructorSite,
  cls: LispClass,
  defaulted: DefaultInitarg[],
  pairs: Value[],
): void {
  const sources: number[] = [];
  const defaults: Optional[] = [];
  if (defaulted.some(([, , initfunction]) => initfunction.constant === undefined)) return;
  for (const { initargs, initfunction, location } of cls.slots) {
    const index = (initargPosition(pairs, initargs) - 1) / 2;
    const isSupplied = index >= 0 && index < site.keys.length;
    const source = index < 0 ? initfunction : defaulted[index - site.keys.length]?.[2];
    if (typeof location !== 'number') {
      if (index >= 0 || (source && location?.read(null) === undefined)) return;
    } else {
      if (source && source.constant === undefined) return;
      sources.push(isSupplied ? index : -1);
      defaults.push(source?.constant);
    }
  }
  if (!site.expectedSources || !isSameSequence(sources, site.expectedSources)) return;
  site.shape = cls.instanceShape;
  site.defaults = [...defaults, undefined];
}

/** A function of the initargs that does what the standard methods would, if they alone apply. */
function planConstructor(site: ConstructorSite, designator: Value): LispFunction | undefined {
  const cls = designator instanceof LispClass ? designator : classNamed(designator);
  if (!cls || !inheritsFrom(classOf(cls), 'standard-class')) return undefined;
  if (!(prototypeOf(cls) instanceof Instance) || cls.slots.some((slot) => slot.protocol))
    return undefined;
  const [making, allocating, initializing, sharing] = creationMethods(cls);
  const outermost = [...methodsFor(makeInstanceGeneric(), designator), ...making, ...allocating];
  const [afterShared, afterInitialize] = [afterMethods(sharing), afterMethods(initializing)];
  if (!afterShared || !afterInitialize || outermost.some((method) => !method.isSystem))
    return undefined;

  const defaulted = cls.defaultInitargs.filter(([key]) => !site.keys.includes(key));
  const keys = [...site.keys, ...defaulted.map(([key]) => key)];
  const valid = creationInitargs(cls);
  if (valid && keys.some((key) => !valid.includes(key))) return undefined;
  const pairs = keys.flatMap((key) => [key, null]);
  if (afterShared.length + afterInitialize.length === 0) offerShape(site, cls, defaulted, pairs);

  const { slots, instanceShape } = cls;
  const positions = slots.map((slot) => initargPosition(pairs, slot.initargs));
  return (...initargs) => {
    for (const [key, , initfunction] of defaulted) initargs.push(key, initfunction());
    const instance = blankInstance(instanceShape);
    for (let index = 0; index < slots.length; index++) {
      const { location, initfunction } = slots[index];
      const position = positions[index];
      if (typeof location !== 'number') initializeSlot(instance, slots[index], initargs, true);
      else if (position > 0) setLocalSlot(instance, location, initargs[position]);
      else if (initfunction !== null) setLocalSlot(instance, location, initfunction());
    }
    for (const after of afterShared) after(instance, T, ...initargs);
    for (const after of afterInitialize) after(instance, ...initargs);
    return oneValue(instance);
  };
}

function findConstructor(site: ConstructorSite, designator: Value): LispFunction {
  let found = site.constructors.get(designator);
  if (found === undefined) {
    found =
      planConstructor(site, designator) ??
      ((...initargs) => makeInstanceGeneric()(designator, ...initargs));
    if (site.constructors.size === 0) untilNextChange(() => resetSite(site));
    site.constructors.set(designator, found);
  }
  site.lastDesignator = designator;
  site.lastConstructor = found;
  return found;
}

/** The function to call with the site's initargs to make an instance of the designated class. */
export function siteConstructor(site: ConstructorSite, designator: Value): LispFunction {
  return site.lastDesignator === designator
    ? (site.lastConstructor as LispFunction)
    : findConstructor(site, designator);
}
