import { lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { declaredClassNames, isSubtype } from '../../../runtime-js/index.ts';
import {
  allOf,
  assume,
  type Formula,
  firstTest,
  negation,
  soleMember,
  type Test,
} from './formulas.ts';
import { show } from './keys.ts';
import { defineClass } from './parts.ts';
import type { Term } from './terms.ts';

export interface Fact {
  readonly test: Test;
  readonly outcome: boolean;
}

/** Whether an object of a type is known to exist, or only not known to be impossible. */
type Evidence = 'certain' | 'possible';

function typesOf(term: Term, facts: readonly Fact[]): Value[] {
  return facts.flatMap(({ test, outcome }) => {
    if (test.kind !== 'type' || test.term.key !== term.key) return [];
    return [outcome ? test.type : lisp`(not ${test.type})`];
  });
}

function isConsistent({ term }: Test, facts: readonly Fact[], evidence: Evidence): boolean {
  const types = typesOf(term, facts);
  const type = lisp`(and ${splice(types)})`;
  const isEmpty = types.length > 0 && isSubtype(type, null);
  if (isEmpty !== undefined) return !isEmpty;
  // Unrelated classes do overlap once the program has a class that inherits from them all.
  return (
    evidence === 'possible' ||
    [...declaredClassNames].some((name) => {
      defineClass(name);
      return isSubtype(name, type);
    })
  );
}

/** Outcomes of tests that make a formula true, or undefined if there are none. */
export function findCase(
  formula: Formula,
  evidence: Evidence,
  facts: readonly Fact[] = [],
): readonly Fact[] | undefined {
  if (typeof formula === 'boolean') return formula ? facts : undefined;
  const test = firstTest(formula);
  for (const outcome of [true, false]) {
    const rest = assume(formula, test, outcome);
    const extended = [...facts, { test, outcome }];
    if (rest === false || !isConsistent(test, extended, evidence)) continue;
    const found = findCase(rest, evidence, extended);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function implies(premise: Formula, conclusion: Formula): boolean {
  return findCase(allOf([premise, negation(conclusion)]), 'possible') === undefined;
}

function describeFact({ test, outcome }: Fact): string {
  const subject = show(test.term.shown);
  if (test.kind === 'truth') return `${subject} is ${outcome ? 'true' : 'false'}`;
  const member = soleMember(test.type);
  const quality = member === undefined ? `of type ${show(test.type)}` : show(member);
  return `${subject} is ${outcome ? '' : 'not '}${quality}`;
}

/** Leaves out type facts that follow from one that is kept. */
export function describeCase(facts: readonly Fact[]): string {
  const telling = facts.filter(({ test, outcome }, index) =>
    facts.slice(index + 1).every((later) => assume(test, later.test, later.outcome) !== outcome),
  );
  return telling.map(describeFact).join(' and ') || 'the arguments are anything';
}
