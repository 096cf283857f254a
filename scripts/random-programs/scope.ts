import type { Random } from './random.ts';
import type { Declarable, Sort } from './sorts.ts';

export interface Place {
  /** A variable or a `setf` place with no effects of its own. */
  readonly form: string;
  readonly sort: Sort;
  readonly declared?: Declarable;
  readonly isReadOnly?: boolean;
}

export interface Callable {
  readonly name: string;
  readonly parameters: readonly Place[];
  readonly result: Sort;
}

/** What an expression may use. Every generated program ends, and signals nothing it doesn't handle. */
export interface Scope {
  readonly random: Random;
  readonly depth: number;
  readonly places: readonly Place[];
  readonly functions: readonly Callable[];
  /** Each makes a form that leaves, given a scope for its operands. */
  readonly exits: readonly ((scope: Scope) => string)[];
  readonly fresh: (base: string) => string;
}

export function deeper(
  scope: Scope,
  added: Partial<Pick<Scope, 'places' | 'functions' | 'exits'>> = {},
): Scope {
  return {
    ...scope,
    depth: scope.depth - 1 - scope.random.below(2),
    places: [...scope.places, ...(added.places ?? [])],
    functions: [...scope.functions, ...(added.functions ?? [])],
    exits: [...scope.exits, ...(added.exits ?? [])],
  };
}
