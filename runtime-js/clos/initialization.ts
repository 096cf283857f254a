import { programError, simpleError, typeError } from '../conditions/index.ts';
import {
  elementsOf,
  hooks,
  isProperList,
  isSymbol,
  keyword,
  T,
  type Value,
} from '../core/index.ts';
import { applicableMethods } from './applicable-methods.ts';
import { classOf, findClass, shapeOf } from './class-of.ts';
import { forgetConstructors, validInitargsCache } from './constructors.ts';
import { finalized } from './finalization.ts';
import { blankInstance, Instance } from './instances.ts';
import type { GenericFunction, LispClass, Method, SlotDefinition } from './metaobjects.ts';
import { initargPosition, initargValue } from './plists.ts';
import { currentShape, isSlotBound, writeSlot } from './slots.ts';
import {
  type StandardGenericOptions,
  standardGeneric,
  watchGeneric,
  withInitargs,
} from './standard-generics.ts';
import { systemClass } from './system-classes.ts';

/** `make-instance` keeps what it has worked out from the methods of these generic functions. */
const WATCHED: StandardGenericOptions = {
  prepare: (generic) => watchGeneric(generic, forgetConstructors),
};

function allocate(cls: LispClass): Value {
  finalized(cls);
  return (
    cls.foreign?.allocate() ?? hooks.metaobjects?.allocate(cls) ?? blankInstance(cls.instanceShape)
  );
}

/** An instance that has not been initialized, with which to find the methods for a class. */
export function prototypeOf(cls: LispClass): Value {
  const known = cls.prototypeInstance;
  if (known !== undefined && shapeOf(known) === finalized(cls).instanceShape) return known;
  cls.prototypeInstance = allocate(cls);
  return cls.prototypeInstance;
}

export function methodsFor(callable: GenericFunction, ...args: Value[]): Method[] {
  return applicableMethods(callable.generic, args);
}

/** The initargs that slots and these methods declare; undefined if a method allows any. */
export function validInitargs(cls: LispClass, methods: Method[]): Value[] | undefined {
  if (methods.some((method) => method.parameters.allowsOtherKeys)) return undefined;
  return [
    keyword('ALLOW-OTHER-KEYS'),
    ...cls.slots.flatMap((slot) => slot.initargs),
    ...methods.flatMap((method) => method.parameters.keys ?? []),
    ...(hooks.metaobjects?.initargsOf(cls) ?? []),
  ];
}

export function checkInitargs(cls: LispClass, initargs: Value[], valid: Value[] | undefined): void {
  checkPairs(initargs);
  for (let index = 0; valid && index < initargs.length; index += 2) {
    if (valid.includes(initargs[index])) continue;
    if ((initargValue(initargs, 'ALLOW-OTHER-KEYS') ?? null) !== null) return;
    programError('Invalid initialization argument ~s in call for class ~s.', initargs[index], cls);
  }
}

function checkPairs(initargs: Value[]): void {
  if (initargs.length % 2 !== 0) programError('Odd number of initialization arguments.');
  for (let index = 0; index < initargs.length; index += 2) {
    if (!isSymbol(initargs[index]))
      programError('~s cannot name an initialization argument.', initargs[index]);
  }
}

/** The applicable methods of each generic function that makes an instance, in order of calling. */
export function creationMethods(cls: LispClass): Method[][] {
  const prototype = prototypeOf(cls);
  return [
    methodsFor(makeInstanceGeneric(), cls),
    methodsFor(allocateInstanceGeneric(), cls),
    methodsFor(initializeInstanceGeneric(), prototype),
    methodsFor(sharedInitializeGeneric(), prototype, T),
  ];
}

export function creationInitargs(cls: LispClass): Value[] | undefined {
  if (!validInitargsCache.has(cls)) {
    const isLenient = classOf(cls) === systemClass('%condition-class');
    validInitargsCache.set(
      cls,
      isLenient ? undefined : validInitargs(cls, creationMethods(cls).flat()),
    );
  }
  return validInitargsCache.get(cls);
}

export function initializeSlot(
  instance: Value,
  slot: SlotDefinition,
  initargs: Value[],
  usesInitform: boolean,
): void {
  const position = initargPosition(initargs, slot.initargs);
  if (position > 0) writeSlot(instance, slot, initargs[position]);
  else if (usesInitform && slot.initfunction && !isSlotBound(instance, slot)) {
    writeSlot(instance, slot, slot.initfunction());
  }
}

const ANY_INSTANCE = 'standard-object|structure-object|condition';
const INSTANTIABLE =
  'standard-class|mop:funcallable-standard-class|structure-class|%condition-class';

export const allocateInstanceGeneric = standardGeneric(
  'allocate-instance',
  withInitargs('class'),
  {
    [INSTANTIABLE]: allocate,
    class: (cls: LispClass) => simpleError('Cannot allocate an instance of ~s.', cls),
  },
  WATCHED,
);

export const sharedInitializeGeneric = standardGeneric(
  'shared-initialize',
  withInitargs('instance slot-names'),
  {
    [ANY_INSTANCE](instance: Value, slotNames: Value, ...initargs: Value[]) {
      checkPairs(initargs);
      if (slotNames !== T && !isProperList(slotNames)) typeError(slotNames, '(or list (eql t))');
      const names = elementsOf(slotNames);
      for (const slot of currentShape(instance).slots.values()) {
        initializeSlot(instance, slot, initargs, slotNames === T || names.includes(slot.name));
      }
      if (!(instance instanceof Instance))
        hooks.metaobjects?.initialize(instance, initargs, slotNames === T);
      return instance;
    },
  },
  WATCHED,
);

export const initializeInstanceGeneric = standardGeneric(
  'initialize-instance',
  withInitargs('instance'),
  {
    [ANY_INSTANCE]: (instance: Value, ...initargs: Value[]) =>
      sharedInitializeGeneric()(instance, T, ...initargs),
  },
  WATCHED,
);

export const reinitializeInstanceGeneric: () => GenericFunction = standardGeneric(
  'reinitialize-instance',
  withInitargs('instance'),
  {
    [ANY_INSTANCE](instance: Value, ...initargs: Value[]) {
      const cls = classOf(instance);
      const methods = [
        ...methodsFor(reinitializeInstanceGeneric(), instance),
        ...methodsFor(sharedInitializeGeneric(), instance, null),
      ];
      checkInitargs(cls, initargs, validInitargs(cls, methods));
      sharedInitializeGeneric()(instance, null, ...initargs);
      return instance;
    },
  },
);

export const makeInstanceGeneric: () => GenericFunction = standardGeneric(
  'make-instance',
  withInitargs('class'),
  {
    symbol: (name: Value, ...initargs: Value[]) =>
      makeInstanceGeneric()(findClass(name), ...initargs),
    class(cls: LispClass, ...initargs: Value[]) {
      checkPairs(initargs);
      for (const [key, , initfunction] of finalized(cls).defaultInitargs) {
        if (initargPosition(initargs, [key]) < 0) initargs.push(key, initfunction());
      }
      checkInitargs(cls, initargs, creationInitargs(cls));
      const instance = allocateInstanceGeneric()(cls, ...initargs);
      initializeInstanceGeneric()(instance, ...initargs);
      return instance;
    },
  },
  WATCHED,
);
