import { type Cons, cl, type Value } from '../../../runtime-js/core/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { allOf, anyOf, type Formula, negation } from './formulas.ts';
import type { Bindings } from './terms.ts';

/** One way to match. A pattern has several only where an `or` binds variables. */
export interface Alternative {
  readonly formula: Formula;
  readonly bindings: Bindings;
}

/** Gives the ways to match, given what has been bound to the left. */
export type Matcher = (bindings: Bindings) => Alternative[];

export function formulaOf(alternatives: readonly Alternative[]): Formula {
  return anyOf(alternatives.map(({ formula }) => formula));
}

export function testing(formula: Formula): Matcher {
  return (bindings) => [{ formula, bindings }];
}

export function all(matchers: readonly Matcher[]): Matcher {
  const extend = (matcher: Matcher, { formula, bindings }: Alternative) =>
    matcher(bindings).map((next) => ({ ...next, formula: allOf([formula, next.formula]) }));
  return (bindings) =>
    matchers.reduce(
      (alternatives, matcher) => alternatives.flatMap((earlier) => extend(matcher, earlier)),
      testing(true)(bindings),
    );
}

export function any(matchers: readonly Matcher[]): Matcher {
  return (bindings) => {
    const alternatives = matchers.flatMap((matcher) => matcher(bindings));
    const variables = new Set(alternatives.flatMap((each) => [...each.bindings.keys()]));
    if (variables.size <= bindings.size) return [{ formula: formulaOf(alternatives), bindings }];
    for (const variable of variables) {
      if (alternatives.every((each) => each.bindings.has(variable))) continue;
      syntaxError('~s is bound by only some branches of an OR pattern.', variable);
    }
    return alternatives;
  };
}

function none(matcher: Matcher): Matcher {
  return (bindings) => [{ formula: negation(formulaOf(matcher(bindings))), bindings }];
}

export function connective(form: Cons, parse: (part: Value) => Matcher): Matcher | undefined {
  const operator = form.car;
  if (operator === cl('AND')) return all(properElements(form.cdr, 'AND form').map(parse));
  if (operator === cl('OR')) return any(properElements(form.cdr, 'OR form').map(parse));
  return operator === cl('NOT')
    ? none(parse(boundedElements(form, 2, 2, 'NOT form')[1]))
    : undefined;
}
