import { BuiltIn, type LispFunction } from '../../../runtime-js/index.ts';
import type { Site } from '../protocol.ts';

/** A form that is being evaluated. */
export class Activation extends BuiltIn {
  declare readonly index: number;
  declare readonly site: Site;
  /** Reads and sets the site's locals by index. */
  declare readonly accessor: LispFunction | null;
  /** The form that is waiting for this one, in this function or in its caller. */
  declare readonly parent: Activation | null;
  declare readonly depth: number;

  constructor(index: number, site: Site, accessor: LispFunction | null, parent: Activation | null) {
    super();
    this.index = index;
    this.site = site;
    this.accessor = accessor ?? parent?.accessor ?? null;
    this.parent = parent;
    this.depth = parent === null ? 0 : parent.depth + 1;
  }

  get typeName(): string {
    return '%activation';
  }
}

/** The part of the chain of activations that belongs to one call. */
export interface Call {
  readonly innermost: Activation;
  /** The function's entry, or a top-level form. */
  readonly outermost: Activation;
}

/** Innermost first. */
export function callsOf(current: Activation | null): Call[] {
  const calls: Call[] = [];
  let innermost = current;
  for (let each = current; each !== null && innermost !== null; each = each.parent) {
    if (each.site.entryOf === undefined && each.parent !== null) continue;
    calls.push({ innermost, outermost: each });
    innermost = each.parent;
  }
  return calls;
}
