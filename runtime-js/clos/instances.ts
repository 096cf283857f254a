import type { LispFunction, Optional, Value } from '../core/index.ts';
import type { LispClass, SlotDefinition } from './metaobjects.ts';

// Instances of all classes share four JavaScript layouts, so that no site that handles them becomes
// megamorphic. What tells classes apart is the shape that an instance points to.

/** How the instances of a class are laid out. Changing the class's slots gives it a new shape. */
export class Shape {
  /** The index into dispatch tables. It is 0, where tables are empty, until the shape needs one. */
  id = 0;
  /**
   * Three entries for each local slot say who may bypass the protocol and use it directly: its name
   * (for `slot-value`), a reader and a writer. Compiled code tests the entry that it expects.
   */
  shortcuts: Value[] = [null];
  slots = new Map<Value, SlotDefinition>();
  /** Class names that instances have been found to be of, and not to be of. */
  readonly ancestorNames: Value[] = [];
  readonly otherNames: Value[] = [];
  size = 0;
  isObsolete = false;
  readonly owner: LispClass;

  constructor(owner: LispClass) {
    this.owner = owner;
  }
}

export const SHORTCUT = { name: 0, reader: 1, writer: 2, count: 3 } as const;

/** Slots from this index on are kept in the array `more`. */
export const FIELD_COUNT = 8;

/** Anything with a shape. An unbound slot holds undefined. */
export class Slotted {
  declare classShape: Shape;
  declare s0: Optional;
  declare s1: Optional;
  declare s2: Optional;
  declare s3: Optional;
  declare s4: Optional;
  declare s5: Optional;
  declare s6: Optional;
  declare s7: Optional;
  declare more: Optional[];
}

export interface FuncallableInstance extends Slotted, LispFunction {
  target?: LispFunction;
}

/** An instance that is neither a metaobject nor a function. */
export class Instance extends Slotted {}

class Instance2 extends Instance {
  constructor(shape: Shape, s0: Optional, s1: Optional) {
    super();
    this.classShape = shape;
    this.s0 = s0;
    this.s1 = s1;
  }
}

class Instance4 extends Instance {
  constructor(shape: Shape, s0: Optional, s1: Optional, s2: Optional, s3: Optional) {
    super();
    this.classShape = shape;
    this.s0 = s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
  }
}

class Instance8 extends Instance {
  constructor(
    shape: Shape,
    s0: Optional,
    s1: Optional,
    s2: Optional,
    s3: Optional,
    s4: Optional,
    s5: Optional,
    s6: Optional,
    s7: Optional,
  ) {
    super();
    this.classShape = shape;
    this.s0 = s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
    this.s4 = s4;
    this.s5 = s5;
    this.s6 = s6;
    this.s7 = s7;
  }
}

export function newInstance2(shape: Shape, s0?: Value, s1?: Value): Instance {
  return new Instance2(shape, s0, s1);
}

export function newInstance4(
  shape: Shape,
  s0?: Value,
  s1?: Value,
  s2?: Value,
  s3?: Value,
): Instance {
  return new Instance4(shape, s0, s1, s2, s3);
}

export function newInstance8(
  shape: Shape,
  s0?: Value,
  s1?: Value,
  s2?: Value,
  s3?: Value,
  s4?: Value,
  s5?: Value,
  s6?: Value,
  s7?: Value,
): Instance {
  return new Instance8(shape, s0, s1, s2, s3, s4, s5, s6, s7);
}

export function blankInstance(shape: Shape): Instance {
  const { size } = shape;
  if (size <= 4) return size <= 2 ? newInstance2(shape) : newInstance4(shape);
  const instance = newInstance8(shape);
  if (size > FIELD_COUNT) instance.more = new Array(size - FIELD_COUNT).fill(undefined);
  return instance;
}

/** Gives an existing object a shape, with every slot unbound. */
export function reshape<Target extends object>(object: Target, shape: Shape): Target & Slotted {
  return Object.assign(object, blankInstance(shape));
}

export function localSlot(instance: Slotted, index: number): Optional {
  switch (index) {
    case 0:
      return instance.s0;
    case 1:
      return instance.s1;
    case 2:
      return instance.s2;
    case 3:
      return instance.s3;
    case 4:
      return instance.s4;
    case 5:
      return instance.s5;
    case 6:
      return instance.s6;
    case 7:
      return instance.s7;
    default:
      return instance.more[index - FIELD_COUNT];
  }
}

export function setLocalSlot(instance: Slotted, index: number, value: Optional): void {
  if (index === 0) instance.s0 = value;
  else if (index === 1) instance.s1 = value;
  else if (index === 2) instance.s2 = value;
  else if (index === 3) instance.s3 = value;
  else if (index === 4) instance.s4 = value;
  else if (index === 5) instance.s5 = value;
  else if (index === 6) instance.s6 = value;
  else if (index === 7) instance.s7 = value;
  else instance.more[index - FIELD_COUNT] = value;
}
