// The names of the primitives as a type, so that a misspelt or removed one does not compile.

import type { RuntimePrimitives } from '../runtime-js/tables.ts';
import type { internalPrimitives } from './internal-primitives.ts';

/** The lists of primitives. A higher layer adds a field for a list whose names are matched. */
export interface PrimitiveLists {
  runtime: RuntimePrimitives;
  internal: ReturnType<typeof internalPrimitives>;
}

type ListedName = PrimitiveLists[keyof PrimitiveLists][number][0];

/** In notation. A list that is not `as const` would admit any string, so then none is admitted. */
export type PrimitiveName = string extends ListedName ? never : ListedName;

/** Something for each of a few primitives. */
export type ByPrimitive<Entry> = { readonly [Name in PrimitiveName]?: Entry };

/** A primitive that has a `setf` function. */
export type AccessorName = PlaceOf<PrimitiveName>;

type PlaceOf<Name> = Name extends `(setf ${infer Place extends PrimitiveName})` ? Place : never;

export function entriesOf<Entry>(table: ByPrimitive<Entry>): [PrimitiveName, Entry][] {
  return Object.entries(table) as [PrimitiveName, Entry][];
}
