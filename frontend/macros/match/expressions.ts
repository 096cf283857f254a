import {
  cl,
  type LispSymbol,
  lisp,
  list,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { warnAt } from '../../diagnostics/report.ts';
import type { Environment } from '../../environment.ts';
import { temporary } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { emitGraph } from './emit.ts';
import { anyOf, type Formula, firstTest } from './formulas.ts';
import { buildGraph, type Leaf } from './graph.ts';
import { implies } from './logic.ts';
import { type Alternative, formulaOf } from './matchers.ts';
import { matchClause } from './patterns.ts';
import { parseOptions } from './signature.ts';
import { argumentTerm, type Term, withVariables } from './terms.ts';

interface Clause {
  readonly form: Value;
  readonly pattern: Value;
  readonly alternatives: Alternative[];
  readonly body: Value[];
}

function parseClause(form: Value, pattern: Value, items: Value[], subject: Term): Clause {
  const { options, body } = parseOptions(items, 'when');
  const { when: guard = T } = options;
  const alternatives = matchClause(pattern === cl('OTHERWISE') ? T : pattern, guard, subject);
  return { form, pattern, alternatives, body };
}

function warnOfUnreachable(clauses: Clause[]): void {
  let covered: Formula = false;
  for (const { form, pattern, alternatives } of clauses) {
    const formula = formulaOf(alternatives);
    if (implies(formula, covered)) warnAt(form, 'match-unreachable', pattern);
    covered = anyOf([covered, formula]);
  }
}

/** A clause that can match in several ways shares its body through one of `functions`, if given. */
function leavesOf({ alternatives, body }: Clause, index: number, functions?: Value[]): Leaf[] {
  const variables = [...alternatives[0].bindings.keys()];
  const shared = functions && alternatives.length > 1 ? temporary('CLAUSE') : undefined;
  if (shared !== undefined) {
    const ignorable = lisp`(declare (ignorable ${splice(variables)}))`;
    functions?.push(lisp`(${shared} (${splice(variables)}) ${ignorable} ${splice(body)})`);
  }
  return alternatives.map(({ bindings }, way) => {
    const terms = variables.flatMap((variable) => bindings.get(variable) ?? []);
    const run = (values: Value[]) =>
      shared === undefined ? withVariables(variables, values, body) : list(shared, ...values);
    return { key: `${index} ${way}`, terms, emit: (variableOf) => run(terms.map(variableOf)) };
  });
}

function expandClauses(
  subject: LispSymbol,
  form: Value,
  clauses: Clause[],
  environment: Environment,
): Value {
  warnOfUnreachable(clauses);
  const functions: Value[] = [];
  // A coroutine cannot be suspended from inside another function.
  const shared = environment.suspender === null ? functions : undefined;
  const leaves = clauses.flatMap((clause, index) => leavesOf(clause, index, shared));
  const failure: Leaf = { key: 'none', terms: [], emit: () => lisp`(%no-match ${subject})` };
  const formulas = clauses.flatMap(({ alternatives }) => alternatives.map((way) => way.formula));
  const graph = buildGraph(formulas, {
    prune(rows) {
      const first = rows.indexOf(true);
      return first < 0 ? rows : rows.slice(0, first + 1);
    },
    decide(rows) {
      const index = rows.findIndex((row) => row !== false);
      const row = rows[index];
      return typeof row === 'object' ? firstTest(row) : (leaves[index] ?? failure);
    },
  });
  const tree = emitGraph(graph);
  const body = functions.length === 0 ? tree : lisp`(flet (${splice(functions)}) ${tree})`;
  return withVariables([subject], [form], [body]);
}

export function expandMatch([form, ...clauseForms]: Value[], environment: Environment): Value {
  const subject = temporary('SUBJECT');
  const clauses = clauseForms.map((clause) => {
    const [pattern, ...items] = boundedElements(clause, 1, Infinity, 'MATCH clause');
    return parseClause(clause, pattern, items, argumentTerm(0, subject, form));
  });
  return expandClauses(subject, form, clauses, environment);
}

export function expandDestructure(
  [pattern, form, ...items]: Value[],
  environment: Environment,
  whole: Value,
): Value {
  const subject = temporary('SUBJECT');
  const clause = parseClause(whole, pattern, items, argumentTerm(0, subject, form));
  return expandClauses(subject, form, [clause], environment);
}
