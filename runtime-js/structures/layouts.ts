import {
  elementsOf,
  hooks,
  type LispFunction,
  type LispString,
  type LispSymbol,
  NIL_SYMBOL,
  Structure,
  type StructureConstructor,
  type StructureLayout,
  type StructureSlot,
  type Value,
} from '../core/index.ts';
import { brandName, fieldName } from './names.ts';

/** A layout with what only reflection, the reader and the printer need. */
export interface StructureType extends StructureLayout {
  parent: StructureType | null;
  isDeclared: boolean;
  /** The name of the constructor that takes keywords, which `#S` calls. */
  keywordConstructor: LispSymbol | null;
  /** Undefined to inherit the parent's printer; null for the standard one. */
  printer: LispFunction | null | undefined;
  /** What `defstruct` left for definitions that include this one. */
  description: Value;
}

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Lets the type's class follow a definition or redefinition. */
    structureDefined?(layout: StructureType): void;
  }
}

export const structureTypes = new Map<LispSymbol, StructureType>();

export const SLOT_STORAGE = ['value', 'single', 'double'] as const;

/** The one layout for a name, whether or not the name has been defined yet. */
export function structureLayout(name: LispSymbol): StructureType {
  let layout = structureTypes.get(name);
  if (layout === undefined) {
    layout = {
      name,
      parent: null,
      slots: [],
      brand: brandName(name),
      Instance: undefined,
      isDeclared: false,
      keywordConstructor: null,
      printer: undefined,
      description: null,
    };
    structureTypes.set(name, layout);
  }
  return layout;
}

export function findStructure(name: LispSymbol): StructureType | undefined {
  const layout = structureTypes.get(name);
  return layout?.isDeclared ? layout : undefined;
}

/** Each slot is `(name type precision read-only)`; precision 1 is single and 2 double. */
export function declareStructure(name: LispSymbol, parent: LispSymbol | null, slots: Value): Value {
  const layout = structureLayout(name);
  const fields: string[] = [];
  layout.isDeclared = true;
  layout.parent = parent && structureLayout(parent);
  layout.slots = elementsOf(slots).map((slot): StructureSlot => {
    const [slotName, type, precision, readOnly] = elementsOf(slot);
    const symbol = (slotName ?? NIL_SYMBOL) as LispSymbol;
    const field = fieldName(symbol.name, fields);
    fields.push(field);
    return {
      name: symbol,
      field,
      type,
      storage: SLOT_STORAGE[precision as number],
      isReadOnly: !!readOnly,
    };
  });
  hooks.structureDefined?.(layout);
  hooks.typeDefined?.();
  return name;
}

/** `brand` is given if the name does not tell the type from all others. */
export function defineStructure(
  name: LispSymbol,
  parent: LispSymbol | null,
  slots: Value,
  Instance: StructureConstructor,
  keywordConstructor: LispSymbol | null,
  brand?: LispString,
): Value {
  declareStructure(name, parent, slots);
  const layout = structureLayout(name);
  if (brand) layout.brand = brand.text;
  layout.Instance = Instance;
  layout.keywordConstructor = keywordConstructor;
  layout.printer = undefined;
  const prototype = Object.setPrototypeOf(Instance.prototype, Structure.prototype);
  prototype.layout = layout;
  for (let type: StructureType | null = layout; type !== null; type = type.parent) {
    prototype[type.brand] = true;
  }
  return name;
}

export function setStructurePrinter(name: LispSymbol, printer: LispFunction | null): Value {
  structureLayout(name).printer = printer;
  return name;
}

/** The function of an object and a stream that `:print-object` or `:print-function` gave. */
export function structurePrinter(layout: StructureLayout): LispFunction | undefined {
  let type = layout as StructureType | null;
  while (type !== null && type.printer === undefined) type = type.parent;
  return type?.printer ?? undefined;
}

export function describeStructure(name: LispSymbol, description: Value): Value {
  structureLayout(name).description = description;
  return name;
}
