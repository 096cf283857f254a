import type { LispFunction, LispSymbol, Value } from '../core/index.ts';
import type { DefaultInitarg, Generic, LispClass, Method, SlotDefinition } from './metaobjects.ts';

/** The steps of defining and finalizing a class that a program can take over. */
export interface ClassProtocol {
  isValidSuperclass(cls: LispClass, superclass: LispClass): boolean;
  addSubclass(superclass: LispClass, cls: LispClass): void;
  removeSubclass(superclass: LispClass, cls: LispClass): void;
  makeDirectSlot(cls: LispClass, initargs: Value[]): SlotDefinition;
  /** `definition` is the method as it would be if it were of the standard class. */
  addAccessor(cls: LispClass, generic: Generic, definition: Method, isWriter: boolean): Method;
  computePrecedence(cls: LispClass): LispClass[];
  computeSlots(cls: LispClass): SlotDefinition[];
  computeDefaultInitargs(cls: LispClass): DefaultInitarg[];
  finalize(cls: LispClass): void;
}

/** The metaobject protocol, which is linked only into programs that use it. */
export interface MetaobjectHooks {
  /** Whether a program has added a method to one of its generic functions. */
  isExtended: boolean;
  readonly classProtocol: ClassProtocol;
  ensureClass(name: Value, ...initargs: Value[]): Value;
  ensureGeneric(name: Value, ...initargs: Value[]): Value;
  /** `definition` is the method as it would be if it were of the standard class. */
  addMethod(generic: Generic, definition: Method): Method;
  removeMethod(generic: Generic, method: Method): void;
  /** Tells specializers and dependents that the method has been added or removed. */
  methodsChanged(generic: Generic, method: Method): void;
  /** Undefined unless the class is one of metaobjects or of funcallable instances. */
  allocate(cls: LispClass): Value | undefined;
  /** The initargs that the standard classes of metaobjects among a class's ancestors take. */
  initargsOf(cls: LispClass): Value[];
  initialize(object: Value, initargs: Value[], isNew: boolean): void;
  /** Decides which of the class's slots are accessed through the protocol. */
  chooseSlotProtocols(cls: LispClass): void;
  /** Undefined if the generic function dispatches in the standard way. */
  discriminator(generic: Generic): LispFunction | undefined;
}

declare module '../core/hooks.ts' {
  interface Hooks {
    metaobjects?: MetaobjectHooks;
    /** The generic function that a standard function becomes when it is given a method. */
    genericCounterpart?(name: LispSymbol): LispFunction | undefined;
    /** Tells the compiler of a class that is being loaded, with its canonical slot descriptions. */
    classLoaded?(name: Value, superclasses: Value, slots: Value): void;
  }
}
