// Questions about what primitives do, as their entries in the table say it.

import {
  datum,
  elementsOf,
  type Fact,
  LINKED_FACTS,
  type LispSymbol,
} from '../runtime-js/index.ts';
import type { PrimitiveInfo } from './primitives.ts';

/** The facts that take in a narrower one. */
const WIDER: Partial<Record<Fact, Fact>> = {
  'writes conses': 'writes objects',
  'writes strings': 'writes objects',
  'writes bits': 'writes objects',
  'writes arrays': 'writes objects',
  'writes tables': 'writes objects',
  'writes structures': 'writes objects',
  'writes instances': 'writes objects',
  'calls methods': 'uses streams',
  'names keywords': 'names anything',
  'names types': 'names anything',
  'names variables': 'names anything',
  'names functions': 'names anything',
};

export function mayDo({ facts, runtimeName }: PrimitiveInfo, fact: Fact): boolean {
  // An entry that says nothing may do anything, but the runtime's are never silent on linked facts.
  if (facts.length === 0) return runtimeName === undefined || !LINKED_FACTS.includes(fact);
  return facts.some((each) => each === fact || each === WIDER[fact]);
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
