import { keyword, type LispFunction, type Optional, T, type Value } from '../core/index.ts';
import { type FuncallableInstance, Shape, Slotted } from './instances.ts';

// What the standard classes of metaobjects hold is kept in plain properties. Only the slots that a
// program's own subclasses add are slots in the Lisp sense.

export class Metaobject extends Slotted {
  documentation: Value = null;
}

export type DefaultInitarg = readonly [key: Value, form: Value, initfunction: Initfunction];

class SpecializerBase extends Metaobject {
  readonly directMethods = new Set<Method>();
}

export class LispClass extends SpecializerBase {
  name: Value = null;
  directSuperclasses: LispClass[] = [];
  readonly directSubclasses = new Set<LispClass>();
  directSlots: SlotDefinition[] = [];
  directDefaultInitargs: DefaultInitarg[] = [];
  /** The methods that were defined for the readers and writers of its direct slots. */
  accessors: Method[] = [];
  /** Whether it is one of the classes that the implementation provides. */
  isSystem = false;
  isFinalized = false;
  precedence: LispClass[] = [];
  slots: SlotDefinition[] = [];
  defaultInitargs: DefaultInitarg[] = [];
  instanceShape = new Shape(this);
  prototypeInstance: Optional;
  /** Set for a structure or condition class, whose instances are made in their own way. */
  foreign: ForeignType | undefined;
}

export interface ForeignType {
  /** Brings the class's superclasses and direct slots into line with the type's definition. */
  describe(): void;
  allocate(): Value;
  /** Whether the type's own definition says how to print its instances. */
  hasPrinter(): boolean;
}

export class EqlSpecializer extends SpecializerBase {
  object: Value = null;
}

export type Specializer = LispClass | EqlSpecializer;

/** The function for a constant form has the value as a property. */
export type Initfunction = LispFunction & { constant?: Value };

/** Where a slot that is not in the instance's own fields is kept. Undefined means unbound. */
export interface SlotCell {
  read(object: Value): Optional;
  write(object: Value, value: Optional): void;
}

/** Access to a slot through a program's methods on `slot-value-using-class` and its kin. */
export interface SlotProtocol {
  read(object: Value): Value;
  write(object: Value, value: Value): void;
  isBound(object: Value): boolean;
  unbind(object: Value): void;
}

/** A direct or an effective slot. */
export class SlotDefinition extends Metaobject {
  name: Value = null;
  initform: Value = null;
  initfunction: Initfunction | null = null;
  initargs: Value[] = [];
  type: Value = T;
  allocation: Value = keyword('INSTANCE');
  readers: Value[] = [];
  writers: Value[] = [];
  /** Undefined for a local direct slot, and for an allocation that a program invented. */
  location: number | SlotCell | undefined;
  protocol: SlotProtocol | undefined;
}

/** What congruence and argument checking need to know of a lambda list. */
export interface Parameters {
  readonly required: Value[];
  readonly optional: Value[];
  readonly hasRest: boolean;
  /** Undefined without `&key`. */
  readonly keys: Value[] | undefined;
  readonly allowsOtherKeys: boolean;
}

/**
 * Makes the function that runs a method ahead of `next`. The list of the methods that follow is
 * NIL if `next` merely calls `no-next-method`.
 */
export type MethodLinker = (next: LispFunction, nextMethods: Value, method: Method) => LispFunction;

export class Method extends Metaobject {
  generic: Generic | null = null;
  qualifiers: Value[] = [];
  specializers: Specializer[] = [];
  lambdaList: Value = null;
  declare parameters: Parameters;
  declare link: MethodLinker;
  /** The results of `link`, by the next function or else by the method itself. */
  readonly linked = new WeakMap<object, LispFunction>();
  /** The direct slot that an accessor method reads or writes. */
  slot: SlotDefinition | undefined;
  isSystem = false;
}

export class MethodCombination extends Metaobject {
  name: Value = null;
  options: Value = null;
  /** Makes the effective method for methods in order of precedence. Undefined if standard. */
  combine: ((generic: Generic, methods: Method[]) => LispFunction) | undefined;
}

/** Indexed by the shape id of the first argument and then, if need be, of the second. */
export type DispatchTable = (LispFunction | DispatchTable | undefined)[];

export interface GenericFunction extends FuncallableInstance {
  generic: Generic;
  dispatchTable: DispatchTable;
}

/** The state behind a generic function object. */
export class Generic {
  name: Value = null;
  documentation: Value = null;
  declarations: Value = null;
  /** Both are undefined until a definition or a method gives a lambda list. */
  lambdaList: Optional;
  parameters: Parameters | undefined;
  /** The positions of the required parameters, in order of precedence. */
  argumentOrder: number[] = [];
  methods: Method[] = [];
  /** Those that `defgeneric` defined, which go when it is evaluated again. */
  initialMethods: Value[] = [];
  /** Undefined for the standard ones. */
  combination: MethodCombination | undefined;
  methodClass: LispClass | undefined;
  isSystem = false;
  /** Each undoes something that was worked out from the present methods. */
  invalidators: (() => void)[] = [];
  declare callable: GenericFunction;
}

export function genericOf(object: Optional): Generic | undefined {
  return typeof object === 'function' ? (object as GenericFunction).generic : undefined;
}
