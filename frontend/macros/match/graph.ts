import type { Value } from '../../../runtime-js/core/index.ts';
import { assume, type Formula, formulaKey, type Test } from './formulas.ts';
import type { Term } from './terms.ts';

export interface Leaf {
  /** Leaves with equal keys are one leaf. */
  readonly key: string;
  readonly terms: readonly Term[];
  /** `variableOf` gives the variable that holds any of `terms`. */
  emit(variableOf: (term: Term) => Value): Value;
}

export interface Choice {
  readonly test: Test;
  readonly branches: readonly [whenTrue: DecisionNode, whenFalse: DecisionNode];
}

export type DecisionNode = Leaf | Choice;

/** What tells the first matching clause from the most specific method. */
export interface Strategy {
  /** Replaces by `false` the rows that can no longer matter, so that more states are equal. */
  prune(rows: Formula[]): Formula[];
  decide(rows: Formula[]): Leaf | Test;
}

/**
 * Builds a decision tree in which equal subtrees are shared. Each row is a formula, and each test
 * removes from the rows all that its outcome settles, so no path makes a test twice.
 */
export function buildGraph(formulas: Formula[], strategy: Strategy): DecisionNode {
  const nodes = new Map<string, DecisionNode>();
  const numbers = new Map<string, number>();

  function numberOf(row: Formula): number {
    const key = formulaKey(row);
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    return number;
  }

  function share(key: string, make: () => DecisionNode): DecisionNode {
    const node = nodes.get(key) ?? make();
    nodes.set(key, node);
    return node;
  }

  function build(unpruned: Formula[]): DecisionNode {
    const rows = strategy.prune(unpruned);
    return share(rows.map(numberOf).join(), () => {
      const step = strategy.decide(rows);
      if ('emit' in step) return share(`leaf ${step.key}`, () => step);
      const [whenTrue, whenFalse] = [true, false].map((outcome) =>
        build(rows.map((row) => assume(row, step, outcome))),
      );
      return whenTrue === whenFalse ? whenTrue : { test: step, branches: [whenTrue, whenFalse] };
    });
  }

  return build(formulas);
}

function branchesOf(node: DecisionNode): readonly DecisionNode[] {
  return 'branches' in node ? node.branches : [];
}

/** All the nodes, each before those it leads to. */
export function nodesInOrder(root: DecisionNode): DecisionNode[] {
  const finished = new Set<DecisionNode>();
  function visit(node: DecisionNode): void {
    if (finished.has(node)) return;
    for (const branch of branchesOf(node)) visit(branch);
    finished.add(node);
  }
  visit(root);
  return [...finished].reverse();
}

/** For each node that several tests lead to, the last node that is on every path to it. */
export function findJoins(order: readonly DecisionNode[]): Map<DecisionNode, DecisionNode> {
  const rank = new Map(order.map((node, index) => [node, index]));
  const dominators = new Map<number, number>();
  const joins = new Set<number>();
  order.forEach((node, index) => {
    for (const target of branchesOf(node).flatMap((branch) => rank.get(branch) ?? [])) {
      if (dominators.has(target)) joins.add(target);
      let [one, other] = [index, dominators.get(target) ?? index];
      while (one !== other) {
        [one, other] = [Math.min(one, other), dominators.get(Math.max(one, other)) ?? 0];
      }
      dominators.set(target, one);
    }
  });
  const sorted = [...joins].sort((one, other) => one - other);
  return new Map(sorted.map((join) => [order[join], order[dominators.get(join) ?? 0]]));
}
