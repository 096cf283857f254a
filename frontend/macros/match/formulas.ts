import { cl, elementsOf, lisp, T, type Value } from '../../../runtime-js/core/index.ts';
import { eql, isSubtype } from '../../../runtime-js/index.ts';
import { isForm } from '../../syntax.ts';
import { keyOf } from './keys.ts';
import type { Term } from './terms.ts';

/** Whether a term is of a type. */
export interface TypeTest {
  readonly kind: 'type';
  readonly key: string;
  readonly term: Term;
  readonly type: Value;
}

/** Whether a term is true. Nothing is known of it but its identity. */
export interface TruthTest {
  readonly kind: 'truth';
  readonly key: string;
  readonly term: Term;
  /** At most one test of a group is true. */
  readonly group?: string;
}

export type Test = TypeTest | TruthTest;

interface Junction {
  readonly kind: 'and' | 'or';
  readonly key: string;
  /** In order of evaluation: a part may rely on the outcome of those before it. */
  readonly parts: readonly Undecided[];
}

interface Negation {
  readonly kind: 'not';
  readonly key: string;
  readonly part: Undecided;
}

export type Undecided = Test | Junction | Negation;
export type Formula = boolean | Undecided;

export function formulaKey(formula: Formula): string {
  return typeof formula === 'boolean' ? String(formula) : formula.key;
}

export function typeTest(term: Term, type: Value): Formula {
  if (type === T || type === null) return type === T;
  return { kind: 'type', key: `${term.key}@${keyOf(type)}`, term, type };
}

export function truthTest(term: Term, group?: string): Formula {
  return { kind: 'truth', key: `?${term.key}`, term, group };
}

function junction(kind: 'and' | 'or', formulas: readonly Formula[]): Formula {
  const decisive = kind === 'or';
  if (formulas.includes(decisive)) return decisive;
  const byKey = new Map<string, Undecided>();
  for (const formula of formulas) {
    if (typeof formula === 'boolean') continue;
    for (const part of formula.kind === kind ? formula.parts : [formula]) {
      if (!byKey.has(part.key)) byKey.set(part.key, part);
    }
  }
  const parts = [...byKey.values()];
  if (parts.length <= 1) return parts[0] ?? !decisive;
  return { kind, key: `${kind}(${[...byKey.keys()].sort().join(',')})`, parts };
}

export function allOf(formulas: readonly Formula[]): Formula {
  return junction('and', formulas);
}

export function anyOf(formulas: readonly Formula[]): Formula {
  return junction('or', formulas);
}

export function negation(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula;
  return formula.kind === 'not'
    ? formula.part
    : { kind: 'not', key: `!${formula.key}`, part: formula };
}

/** The one test of a formula that is sure to be safe to make now. */
export function firstTest(formula: Undecided): Test {
  if (formula.kind === 'not') return firstTest(formula.part);
  return 'parts' in formula ? firstTest(formula.parts[0]) : formula;
}

/** The object of an `eql` type. */
export function soleMember(type: Value): Value | undefined {
  return isForm(type, cl('EQL')) ? elementsOf(type)[1] : undefined;
}

function typeConsequence(known: Value, outcome: boolean, type: Value): boolean | undefined {
  const [knownMember, member] = [known, type].map(soleMember);
  if (knownMember !== undefined && member !== undefined) {
    return outcome ? eql(knownMember, member) : undefined;
  }
  const fact = outcome ? known : lisp`(not ${known})`;
  if (isSubtype(fact, lisp`(not ${type})`)) return false;
  return isSubtype(fact, type) ? true : undefined;
}

const consequences = new WeakMap<Test, Map<string, boolean | undefined>>();

/** What the outcome of one test says about another. */
function consequence(known: Test, outcome: boolean, test: Test): boolean | undefined {
  if (known.key === test.key) return outcome;
  if (known.kind === 'truth' && test.kind === 'truth') {
    return outcome && known.group !== undefined && known.group === test.group ? false : undefined;
  }
  if (known.kind !== 'type' || test.kind !== 'type' || known.term.key !== test.term.key) {
    return undefined;
  }
  const cache = consequences.get(known) ?? new Map<string, boolean | undefined>();
  const question = `${outcome} ${test.key}`;
  consequences.set(known, cache);
  if (!cache.has(question)) cache.set(question, typeConsequence(known.type, outcome, test.type));
  return cache.get(question);
}

/** What is left of a formula once the outcome of a test is known. */
export function assume(formula: Formula, known: Test, outcome: boolean): Formula {
  if (typeof formula === 'boolean') return formula;
  if (formula.kind === 'not') {
    const part = assume(formula.part, known, outcome);
    return part === formula.part ? formula : negation(part);
  }
  if (!('parts' in formula)) return consequence(known, outcome, formula) ?? formula;
  const parts = formula.parts.map((part) => assume(part, known, outcome));
  const isSame = parts.every((part, index) => part === formula.parts[index]);
  return isSame ? formula : junction(formula.kind, parts);
}
