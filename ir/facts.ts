// Questions about what primitives do, as their entries in the table say it.

import {
  datum,
  elementsOf,
  type Fact,
  LINKED_FACTS,
  type LispSymbol,
} from '../runtime-js/index.ts';
import type { PrimitiveInfo } from './primitives.ts';

/** The narrower facts that a fact takes in. */
const IMPLIED: Partial<Record<Fact, readonly Fact[]>> = {
  'writes objects': [
    'writes conses',
    'writes strings',
    'writes bits',
    'writes arrays',
    'writes tables',
    'writes structures',
    'writes instances',
    'writes types',
    'writes methods',
    'writes outside',
    'reads outside',
    'calls arguments',
    'calls methods',
  ],
  'uses streams': ['calls methods'],
  'names anything': ['names keywords', 'names types', 'names variables', 'names functions'],
};

export function mayDo({ facts, runtimeName }: PrimitiveInfo, fact: Fact): boolean {
  // An entry that says nothing may do anything, but the runtime's are never silent on linked facts.
  if (facts.length === 0) return runtimeName === undefined || !LINKED_FACTS.includes(fact);
  return facts.some((each) => each === fact || IMPLIED[each]?.includes(fact));
}

/** The standard functions whose names it can return. */
export function returnedNames({ facts }: PrimitiveInfo): LispSymbol[] {
  return facts.flatMap((fact) =>
    fact.startsWith('names (')
      ? (elementsOf(datum(fact.slice('names '.length))) as LispSymbol[])
      : [],
  );
}

/** The operands of a primitive that adds elements to an array. */
export interface ArrayStore {
  readonly array: number;
  /** The new element, or the sequence of them if it `copies`. Undefined if no operand is. */
  readonly source: number | undefined;
  readonly copies: boolean;
}

export function arrayStoreOf({ facts }: PrimitiveInfo): ArrayStore | undefined {
  const fact = facts.find((each) => each.startsWith('stores') || each.startsWith('copies'));
  if (fact === undefined) return undefined;
  const [verb, source, , array] = fact.split(' ');
  return {
    array: Number(array),
    source: source === 'anything' ? undefined : Number(source),
    copies: verb === 'copies',
  };
}
