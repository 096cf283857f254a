import {
  clPackage,
  extPackage,
  type LispFunction,
  type LispSymbol,
  symbolNamed,
  type Value,
} from '../core/index.ts';

export interface ConditionSlot {
  /** The slots of standard types are named by their initargs. */
  readonly name: LispSymbol;
  readonly initargs: readonly Value[];
  readonly initfunction?: LispFunction;
  /** Where the value is kept if the slot has class allocation. */
  readonly shared?: { value: Value | undefined };
}

/** Redefinition updates the record in place. */
export interface ConditionType {
  readonly name: LispSymbol;
  parents: readonly ConditionType[];
  /** Starts with the type itself and ends with `condition`. */
  precedence: readonly ConditionType[];
  /** The direct slots of a defined type. `conditionSlotsOf` gives all the slots of any type. */
  slots: readonly ConditionSlot[];
  defaultInitargs?: readonly (readonly [initarg: Value, initfunction: LispFunction])[];
  /** A string or a function designator. */
  report?: Value;
  /** What the type has with inheritance, worked out when it is first needed. */
  effective?: Required<Pick<ConditionType, 'slots' | 'defaultInitargs'>>;
}

export class Condition {
  declare readonly type: ConditionType;
  /** Slot names alternate with values. A JavaScript string is notation that is yet to be parsed. */
  declare readonly fields: (Value | string | undefined)[];

  constructor(type: ConditionType, fields: (Value | string | undefined)[]) {
    this.type = type;
    this.fields = fields;
  }
}

/** Holds a standard type only once it has been asked for. */
export const conditionTypes = new Map<LispSymbol, ConditionType>();

/** The parents of each built-in type. Every bundle has this, so it says nothing more. */
export const BUILT_IN_CONDITION_PARENTS: Record<string, string | undefined> = {
  condition: '',
  warning: 'condition',
  'style-warning': 'warning',
  'serious-condition': 'condition',
  'storage-condition': 'serious-condition',
  error: 'serious-condition',
  'simple-condition': 'condition',
  'simple-warning': 'simple-condition warning',
  'simple-error': 'simple-condition error',
  'simple-type-error': 'simple-condition type-error',
  'type-error': 'error',
  'program-error': 'error',
  'control-error': 'error',
  'package-error': 'error',
  'file-error': 'error',
  'parse-error': 'error',
  'stream-error': 'error',
  'cell-error': 'error',
  'arithmetic-error': 'error',
  'print-not-readable': 'error',
  'reader-error': 'parse-error stream-error',
  'end-of-file': 'stream-error',
  'unbound-variable': 'cell-error',
  'unbound-slot': 'cell-error',
  'undefined-function': 'cell-error',
  'division-by-zero': 'arithmetic-error',
  'floating-point-overflow': 'arithmetic-error',
  'floating-point-underflow': 'arithmetic-error',
  'floating-point-inexact': 'arithmetic-error',
  'floating-point-invalid-operation': 'arithmetic-error',
  'ext:interactive-interrupt': 'serious-condition',
  'ext:protocol-unimplemented': 'simple-type-error',
  'ext:deprecation-condition': 'simple-condition',
  'ext:deprecation-error': 'ext:deprecation-condition error',
  'ext:package-lock-violation': 'package-error simple-condition',
};

/** The type for a built-in name in notation. */
export function standardConditionType(name: string): ConditionType {
  const symbol = symbolNamed(name);
  let type = conditionTypes.get(symbol);
  if (type === undefined) {
    const parents = BUILT_IN_CONDITION_PARENTS[name]?.match(/\S+/g) ?? [];
    type = newConditionType(symbol, parents.map(standardConditionType));
  }
  return type;
}

export function newConditionType(name: LispSymbol, parents: ConditionType[]): ConditionType {
  const type: ConditionType = { name, parents, precedence: [], slots: [] };
  const all = [type, ...parents.flatMap((parent) => parent.precedence)];
  type.precedence = all.filter((ancestor, index) => all.lastIndexOf(ancestor) === index);
  conditionTypes.set(name, type);
  return type;
}

export function findConditionType(name: LispSymbol): ConditionType | undefined {
  const known = conditionTypes.get(name);
  if (known !== undefined || (name.home !== clPackage && name.home !== extPackage)) return known;
  const text = (name.home === extPackage ? 'ext:' : '') + name.name.toLowerCase();
  return Object.hasOwn(BUILT_IN_CONDITION_PARENTS, text) ? standardConditionType(text) : undefined;
}

export function isConditionOfType(value: Value, name: LispSymbol): boolean {
  if (!(value instanceof Condition)) return false;
  const { precedence } = value.type;
  for (let index = 0; index < precedence.length; index++) {
    if (precedence[index].name === name) return true;
  }
  return false;
}

/** Where a slot's value is in `fields`, or -1. */
export function conditionFieldIndex({ fields }: Condition, name: LispSymbol): number {
  for (let index = 0; index < fields.length; index += 2) {
    if (fields[index] === name) return index + 1;
  }
  return -1;
}
