import type { LispSymbol } from './symbols.ts';
import type { Value } from './values.ts';

export interface StructureSlot {
  /** `NIL_SYMBOL` for a slot named NIL. */
  readonly name: LispSymbol;
  /** The property of an instance that holds the slot. */
  readonly field: string;
  readonly type: Value;
  /** A float slot holds a raw number. */
  readonly storage: 'value' | 'single' | 'double';
  readonly isReadOnly: boolean;
}

/** Takes every slot's stored value in order. Compiled code supplies it, so no `eval` is needed. */
export type StructureConstructor = new (...fields: Value[]) => Structure;

/** A structure type that has no `:type` option. */
export interface StructureLayout {
  readonly name: LispSymbol;
  parent: StructureLayout | null;
  /** The parent's slots come first. */
  slots: readonly StructureSlot[];
  /** A property that is `true` on the prototype: `x?.[brand]` is the type test. */
  brand: string;
  /** Undefined while the type is known only to the compiler. */
  Instance: StructureConstructor | undefined;
}

/** On the prototype chain of every structure. Its constructor is never run. */
export class Structure {
  /** A property of the prototype. */
  declare readonly layout: StructureLayout;
}
