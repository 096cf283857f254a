import {
  cl,
  elementsOf,
  type LispSymbol,
  lispString,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { expandType } from '../../../runtime-js/index.ts';
import { warnAt } from '../../diagnostics/report.ts';
import { isForm } from '../../syntax.ts';
import { allOf, anyOf, type Formula, negation, typeTest } from './formulas.ts';
import { describeCase, findCase } from './logic.ts';
import type { Generic, Method } from './methods.ts';
import type { Term } from './terms.ts';

/** The forms of the definitions that have yet to be checked, for their positions. */
export interface Unchecked {
  /** The `defgeneric`, or else the first method. */
  readonly form: Value;
  readonly methods: Map<LispSymbol, Value>;
}

/** Tests each type of a union apart, so that an example can name one. */
function unionTest(term: Term, type: Value): Formula {
  const expanded = expandType(type);
  if (!isForm(expanded, cl('OR'))) return typeTest(term, type);
  return anyOf(elementsOf(expanded.cdr).map((part) => unionTest(term, part)));
}

function noneOf(methods: Method[]): Formula {
  return negation(anyOf(methods.map(({ formula }) => formula)));
}

function checkPair(generic: Generic, declared: Formula, one: Method, other: Method, form: Value) {
  if (one.overridden.has(other) || other.overridden.has(one)) return;
  const covers = generic.methods.filter(
    ({ overridden }) => overridden.has(one) && overridden.has(other),
  );
  const example = findCase(
    allOf([declared, one.formula, other.formula, noneOf(covers)]),
    'certain',
  );
  if (example === undefined) return;
  const [first, second, text] = [one.shown, other.shown, describeCase(example)].map(lispString);
  warnAt(form, 'match-ambiguous', first, second, generic.name, text);
}

export function warnOfGaps(generic: Generic, unchecked: Unchecked): void {
  const { name, parameters, args, methods } = generic;
  const declared = allOf(parameters.map(({ pattern }, index) => unionTest(args[index], pattern)));
  methods.forEach((method, index) => {
    const form = unchecked.methods.get(method.name);
    if (method.preferredTo.length > 0 && form !== undefined) {
      const unknown = method.preferredTo.find((label) =>
        methods.every((each) => each.label !== label),
      );
      if (unknown !== undefined) warnAt(form, 'match-unknown-method', name, unknown);
    }
    for (const earlier of methods.slice(0, index)) {
      const position = form ?? unchecked.methods.get(earlier.name);
      if (position !== undefined) checkPair(generic, declared, earlier, method, position);
    }
  });
  if (parameters.every(({ pattern }) => pattern === T)) return;
  const example = findCase(allOf([declared, noneOf(methods)]), 'certain');
  if (example === undefined) return;
  warnAt(unchecked.form, 'match-incomplete', name, lispString(describeCase(example)));
}
