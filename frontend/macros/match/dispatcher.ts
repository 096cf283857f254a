import {
  type LispSymbol,
  lisp,
  lispString,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { temporary } from '../../syntax.ts';
import { emitGraph } from './emit.ts';
import { type Formula, firstTest, type Test } from './formulas.ts';
import { buildGraph, type Leaf, type Strategy } from './graph.ts';
import { type Generic, type Method, PASSES_ARGUMENTS } from './methods.ts';
import type { Term } from './terms.ts';

/** A method that is not yet known to be inapplicable, with the first way in which it may match. */
interface Contender {
  readonly method: Method;
  readonly row: number;
  readonly formula: Formula;
  readonly isApplicable: boolean;
}

/** Finds the method that overrides all other applicable ones, then its next methods if needed. */
class MostSpecific implements Strategy {
  readonly rows: { method: Method; formula: Formula; terms: Term[] }[];
  private readonly generic: Generic;
  private readonly successors: ReadonlyMap<Method, LispSymbol>;
  private readonly failure: Value;

  /** `successors` name the functions that dispatch among the methods that one overrides. */
  constructor(generic: Generic, successors: ReadonlyMap<Method, LispSymbol>, after?: Method) {
    const methods = generic.methods.filter((method) => after?.overridden.has(method) ?? true);
    const args = lisp`(list ${splice(generic.variables)})`;
    this.generic = generic;
    this.successors = successors;
    this.failure = after
      ? lisp`(%no-next-predicate-method '${generic.name} ${args})`
      : lisp`(%no-predicate-method '${generic.name} ${args})`;
    this.rows = methods.flatMap((method) => {
      const variables = [...method.alternatives[0].bindings.keys()];
      return method.alternatives.map(({ formula, bindings }) => {
        return { method, formula, terms: variables.flatMap((name) => bindings.get(name) ?? []) };
      });
    });
  }

  prune(rows: Formula[]): Formula[] {
    const final = this.contenders(rows).filter((each) => each.isApplicable && !each.method.next);
    return rows.map((row, index) =>
      final.some(({ method }) => method.overridden.has(this.rows[index].method)) ? false : row,
    );
  }

  decide(rows: Formula[]): Leaf | Test {
    const chain: Contender[] = [];
    let remaining = this.contenders(rows);
    while (remaining.length > 0 && chain.at(-1)?.method.next !== null) {
      const applicable = remaining.filter(({ isApplicable }) => isApplicable);
      const unbeaten = remaining.filter(({ method }) =>
        applicable.every((other) => !other.method.overridden.has(method)),
      );
      const canWin = ({ method }: Contender) =>
        applicable.every((other) => other.method === method || method.overridden.has(other.method));
      if (!unbeaten.some(canWin)) {
        return this.leaf(
          chain,
          unbeaten.filter(({ isApplicable }) => isApplicable),
        );
      }
      const tests = unbeaten.flatMap(({ formula }) =>
        typeof formula === 'boolean' ? [] : [firstTest(formula)],
      );
      if (tests.length > 0) return mostCommon(tests);
      chain.push(unbeaten[0]);
      remaining = remaining.filter((contender) => contender !== unbeaten[0]);
    }
    return this.leaf(chain, []);
  }

  private contenders(rows: Formula[]): Contender[] {
    const byMethod = new Map<Method, Contender>();
    rows.forEach((formula, row) => {
      if (formula === false) return;
      const { method } = this.rows[row];
      const first = byMethod.get(method) ?? { method, row, formula, isApplicable: false };
      byMethod.set(method, { ...first, isApplicable: first.isApplicable || formula === true });
    });
    return [...byMethod.values()];
  }

  /** Runs the methods of `chain`, after which the `rivals`, if any, are ambiguous. */
  private leaf(chain: Contender[], rivals: Contender[]): Leaf {
    const { name, variables } = this.generic;
    const shown = lispString(rivals.map(({ method }) => method.shown).join(' and '));
    const ambiguity = lisp`(%ambiguous-methods '${name} (list ${splice(variables)}) ${shown})`;
    const emit: Leaf['emit'] = (variableOf) =>
      chain.reduceRight<Value | undefined>(
        (next, { method, row }) =>
          list(
            method.name,
            ...this.rows[row].terms.map(variableOf),
            ...this.nextArguments(method, next),
          ),
        rivals.length > 0 ? ambiguity : undefined,
      ) ?? this.failure;
    const key = [chain, rivals].map((contenders) => contenders.map(({ row }) => row)).join(';');
    return { key, terms: chain.flatMap(({ row }) => this.rows[row].terms), emit };
  }

  private nextArguments(method: Method, next: Value | undefined): Value[] {
    if (method.next === null) return [];
    const successor = this.successors.get(method);
    const thunk = next === undefined ? null : lisp`(lambda () ${next})`;
    return successor === undefined ? [thunk] : [thunk, lisp`#'${successor}`];
  }
}

/** The test that settles something for the most methods. */
function mostCommon(tests: Test[]): Test {
  const counts = new Map<string, number>();
  for (const { term } of tests) counts.set(term.key, (counts.get(term.key) ?? 0) + 1);
  const countOf = ({ term }: Test) => counts.get(term.key) ?? 0;
  return tests.reduce((best, test) => (countOf(test) > countOf(best) ? test : best));
}

/** The lambda list and body of the function that picks a method and runs it. */
export function dispatcherDefinition(generic: Generic): Value[] {
  const passing = generic.methods.filter(({ next }) => next === PASSES_ARGUMENTS);
  const successors = new Map(passing.map((method) => [method, temporary('NEXT-METHOD')]));
  const lambdaList = list(...generic.variables);
  const ignorable = lisp`(declare (ignorable . ${lambdaList}))`;
  const tree = (after?: Method) => {
    const strategy = new MostSpecific(generic, successors, after);
    return emitGraph(
      buildGraph(
        strategy.rows.map(({ formula }) => formula),
        strategy,
      ),
    );
  };
  const locals = [...successors].map(([method, name]) =>
    list(name, lambdaList, ignorable, tree(method)),
  );
  const body = locals.length === 0 ? tree() : lisp`(labels (${splice(locals)}) ${tree()})`;
  return [lambdaList, ignorable, body];
}
