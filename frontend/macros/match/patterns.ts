import {
  Cons,
  cl,
  elementsOf,
  isKeyword,
  isString,
  isVector,
  LispSymbol,
  lisp,
  list,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { sequenceToArray } from '../../../runtime-js/index.ts';
import { isForm, properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements, variableName } from '../control/forms.ts';
import { allOf, type Formula, negation, truthTest, typeTest } from './formulas.ts';
import { keyOf } from './keys.ts';
import {
  type Alternative,
  all,
  any,
  connective,
  formulaOf,
  type Matcher,
  testing,
} from './matchers.ts';
import { findNamedPattern, type Predicate } from './named-patterns.ts';
import { checkedType, consHalf, elementTerm, fieldTerm, lengthTerm, slotTerm } from './parts.ts';
import { isWildcard, type Parameter, parseFields } from './signature.ts';
import { formTerm, type Term } from './terms.ts';

/** A test that is written as a form over some terms. */
function relation(terms: Term[], build: (...inputs: Value[]) => Value, group?: string): Formula {
  const key = `[${keyOf(build(...terms.map(() => null)))} ${terms.map((term) => term.key)}]`;
  const shown = build(...terms.map((term) => term.shown));
  return truthTest(
    { key, name: 'TEST', shown, inputs: terms, read: (args) => build(...args) },
    group,
  );
}

function binding(variable: LispSymbol, term: Term): Matcher {
  return (bindings) => {
    const earlier = bindings.get(variable);
    if (isWildcard(variable) || earlier?.key === term.key) return [{ formula: true, bindings }];
    if (earlier === undefined)
      return [{ formula: true, bindings: new Map([...bindings, [variable, term]]) }];
    const pair = earlier.key < term.key ? [earlier, term] : [term, earlier];
    return [{ formula: relation(pair, (left, right) => lisp`(equal ${left} ${right})`), bindings }];
  };
}

type Subpattern = (term: Term) => Matcher;

function listOf(term: Term, elements: readonly Subpattern[], tail: Subpattern): Matcher {
  const matchers: Matcher[] = [];
  let rest = term;
  for (const element of elements) {
    matchers.push(testing(typeTest(rest, cl('CONS'))), element(consHalf(rest, 'CAR')));
    rest = consHalf(rest, 'CDR');
  }
  return all([...matchers, tail(rest)]);
}

function vectorOf(term: Term, elements: readonly Subpattern[]): Matcher {
  return all([
    testing(typeTest(term, cl('VECTOR'))),
    literal(elements.length)(lengthTerm(term)),
    ...elements.map((element, index) => element(elementTerm(term, index))),
  ]);
}

function literal(object: Value): Subpattern {
  return (term) => {
    if (object instanceof Cons) return listOf(term, [literal(object.car)], literal(object.cdr));
    if (isString(object)) {
      const isEqual = relation([term], (string) => lisp`(string= ${string} ${object})`, term.key);
      return testing(allOf([typeTest(term, cl('STRING')), isEqual]));
    }
    if (isVector(object)) return vectorOf(term, sequenceToArray(object).map(literal));
    return testing(typeTest(term, object === null ? cl('NULL') : lisp`(eql ${object})`));
  };
}

function subpattern(pattern: Value): Subpattern {
  return (term) => matchPattern(pattern, term, 'variable');
}

/** The predicates that are being expanded, which cannot refer to themselves. */
const openPredicates = new Set<LispSymbol>();

function expandPredicate({ name, parameters, guard }: Predicate, args: Term[]): Alternative[] {
  if (openPredicates.has(name)) syntaxError('The predicate ~s refers to itself.', name);
  if (args.length !== parameters.length) {
    syntaxError(
      'The predicate ~s takes ~a arguments, not ~a.',
      name,
      parameters.length,
      args.length,
    );
  }
  openPredicates.add(name);
  try {
    return matchSignature(parameters, guard, args);
  } finally {
    openPredicates.delete(name);
  }
}

function matchPredicate(predicate: Predicate, args: Term[], items: Value[]): Matcher {
  const ways = expandPredicate(predicate, args);
  if (items.length === 0) return testing(formulaOf(ways));
  const branches = ways.map(({ formula, bindings }, index) => {
    const fields = parseFields(items).map(([field, pattern]) => {
      const result = predicate.results.get(field);
      if (result === undefined)
        syntaxError('The predicate ~s returns no ~s.', predicate.name, field);
      return subpattern(pattern)(formTerm(result, bindings));
    });
    // A predicate returns the results of the first way in which it holds.
    return all([testing(allOf([negation(formulaOf(ways.slice(0, index))), formula])), ...fields]);
  });
  return any(branches);
}

function matchNamed(name: LispSymbol, items: Value[], term: Term): Matcher {
  const named = findNamedPattern(name);
  if (named?.kind === 'predicate') return matchPredicate(named, [term], items);
  const test = typeTest(term, checkedType(named === undefined ? name : named.type));
  const fields = parseFields(items).map(([field, pattern]) =>
    subpattern(pattern)(named ? fieldTerm(term, named, field) : slotTerm(term, name, field)),
  );
  return all([testing(test), ...fields]);
}

function matchCompound(pattern: Cons, term: Term): Matcher {
  const [head, ...items] = properElements(pattern, 'pattern');
  const operands = (minimum: number, maximum = minimum) =>
    boundedElements(pattern, minimum + 1, maximum + 1, 'pattern').slice(1);
  if (!(head instanceof LispSymbol)) return syntaxError('~s is not a pattern.', pattern);
  if (head === cl('QUOTE') || head === cl('EQL')) {
    const [object] = operands(1);
    return head === cl('QUOTE')
      ? literal(object)(term)
      : testing(typeTest(term, list(head, object)));
  }
  if (head === cl('TYPE')) return testing(typeTest(term, checkedType(operands(1)[0])));
  if (head === cl('SATISFIES')) {
    const [name] = operands(1);
    const object = temporary('OBJECT');
    const call = formTerm(list(name, object), new Map([[object, term]]));
    return testing(truthTest({ ...call, shown: list(name, term.shown) }));
  }
  if (head === cl('VECTOR')) return vectorOf(term, items.map(subpattern));
  if (head === cl('LIST')) return listOf(term, items.map(subpattern), literal(null));
  if (head === cl('LIST*') || (head === cl('CONS') && items.length > 0)) {
    const parts = (head === cl('CONS') ? operands(2) : operands(1, Infinity)).map(subpattern);
    return listOf(term, parts.slice(0, -1), parts[parts.length - 1]);
  }
  const hasFields = isKeyword(items[0]) && head !== cl('MEMBER');
  if (items.length === 0 || hasFields || findNamedPattern(head))
    return matchNamed(head, items, term);
  return testing(typeTest(term, checkedType(pattern)));
}

/** A bare symbol is a type in a whole pattern, and a variable in a subpattern. */
function matchPattern(pattern: Value, term: Term, symbolsAre: 'type' | 'variable'): Matcher {
  if (pattern instanceof Cons) {
    const parse = (part: Value) => matchPattern(part, term, symbolsAre);
    return connective(pattern, parse) ?? matchCompound(pattern, term);
  }
  if (!(pattern instanceof LispSymbol) || isKeyword(pattern as Value))
    return literal(pattern)(term);
  if (isWildcard(pattern)) return testing(true);
  if (symbolsAre === 'type') return matchNamed(pattern, [], term);
  return pattern === T ? literal(T)(term) : binding(variableName(pattern), term);
}

/** The object that a form is sure to return, as a list of one element or none. */
function quotedObject(form: Value): Value[] {
  if (isForm(form, cl('QUOTE'))) return elementsOf(form.cdr);
  const isEvaluated = form instanceof Cons || (form instanceof LispSymbol && !isKeyword(form));
  return isEvaluated ? [] : [form];
}

/** The type that a call of `typep`, `eql` or `null` tests its first argument for. */
function testedType([operator, ...args]: Value[]): Value | undefined {
  if (operator === cl('NULL') && args.length === 1) return operator;
  const [object] = args.length === 2 ? quotedObject(args[1]) : [];
  if (object === undefined) return undefined;
  if (operator === cl('TYPEP')) return checkedType(object);
  return operator === cl('EQL') ? list(operator, object) : undefined;
}

function matchGuard(guard: Value): Matcher {
  if (guard === T || guard === null) return testing(guard === T);
  const logical = guard instanceof Cons ? connective(guard, matchGuard) : undefined;
  if (logical !== undefined) return logical;
  return (bindings) => {
    const elements = elementsOf(guard);
    const [operator, ...args] = elements;
    const named = operator instanceof LispSymbol ? findNamedPattern(operator) : undefined;
    if (named?.kind === 'predicate') {
      const count = named.parameters.length;
      const terms = args.slice(0, count).map((form) => formTerm(form, bindings));
      return matchPredicate(named, terms, args.slice(count))(bindings);
    }
    const type = testedType(elements);
    if (type !== undefined) return testing(typeTest(formTerm(args[0], bindings), type))(bindings);
    return testing(truthTest(formTerm(guard, bindings)))(bindings);
  };
}

/** The ways in which arguments can satisfy the parameters and guard of a method or predicate. */
export function matchSignature(parameters: Parameter[], guard: Value, args: Term[]): Alternative[] {
  return all([
    ...parameters.map(({ variable }, index) => binding(variable, args[index])),
    ...parameters.map(({ pattern }, index) => matchPattern(pattern, args[index], 'type')),
    matchGuard(guard),
  ])(new Map());
}

export function matchClause(pattern: Value, guard: Value, term: Term): Alternative[] {
  return all([matchPattern(pattern, term, 'type'), matchGuard(guard)])(new Map());
}
