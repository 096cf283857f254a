import {
  Cons,
  cl,
  clPackage,
  elementsOf,
  isKeyword,
  keyword,
  type LispSymbol,
  lisp,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { matchDefinitions } from '../../../runtime-js/index.ts';
import { parseBody, properElements, syntaxError } from '../../syntax.ts';
import { boundedElements, operatorName, variableName } from '../control/forms.ts';
import { globalDefinition } from '../lambda-lists/index.ts';
import { helperName } from './keys.ts';
import { type Parameter, parseFields, parseOptions, parseParameters } from './signature.ts';

export interface Predicate {
  readonly kind: 'predicate';
  readonly name: LispSymbol;
  readonly parameters: Parameter[];
  readonly guard: Value;
  readonly results: Map<LispSymbol, Value>;
}

export interface Deconstructor {
  readonly kind: 'deconstructor';
  readonly name: LispSymbol;
  readonly type: Value;
  readonly fields: Value[];
  /** The function that returns the fields as values. */
  readonly caller: LispSymbol;
}

const PREDICATE = keyword('PREDICATE');

export function findNamedPattern(name: LispSymbol): Predicate | Deconstructor | undefined {
  const definition = matchDefinitions.patterns.get(name);
  if (definition === undefined) return undefined;
  const [kind, first, second, third] = elementsOf(definition);
  if (kind !== PREDICATE) {
    const caller = helperName(name, 'PARTS');
    return { kind: 'deconstructor', name, type: first, fields: elementsOf(second), caller };
  }
  const results = new Map(parseFields(elementsOf(third)));
  return { kind: 'predicate', name, parameters: parseParameters(first), guard: second, results };
}

function patternName(name: Value): LispSymbol {
  const symbol = operatorName(name);
  if (symbol.home === clPackage || isKeyword(name)) syntaxError('~s cannot name a pattern.', name);
  return symbol;
}

function notePattern(name: Value, definition: Value): Value {
  const noting = lisp`(%note-pattern '${patternName(name)} '${definition})`;
  return globalDefinition(name, null, null, noting);
}

function parsePredicateOptions(items: readonly Value[]) {
  const { options, body } = parseOptions(items, 'when', 'return');
  if (body.length > 0) syntaxError('Found ~s where :WHEN or :RETURN was expected.', body[0]);
  const { when: guard = T, return: results = null } = options;
  parseFields(properElements(results, 'list of results'));
  return { guard, results };
}

export function expandDefpredicate([name, lambdaList, ...items]: Value[]): Value {
  const { guard, results } = parsePredicateOptions(items);
  parseParameters(lambdaList);
  return notePattern(name, lisp`(${PREDICATE} ${lambdaList} ${guard} ${results})`);
}

/** Each case is a predicate that also denies the guards before it. */
export function expandDefclassifier([lambdaList, ...cases]: Value[]): Value {
  const denials: Value[] = [];
  const definitions = cases.map((clause, index) => {
    const [name, ...items] = boundedElements(clause, 2, Infinity, 'classifier case');
    const isOtherwise = items[0] === cl('OTHERWISE');
    if (isOtherwise && index < cases.length - 1)
      syntaxError('Only the last case may be OTHERWISE.');
    const { guard, results } = parsePredicateOptions(items.slice(isOtherwise ? 1 : 0));
    const exclusive = lisp`(and ${splice(denials)} ${guard})`;
    denials.push(lisp`(not ${guard})`);
    return lisp`(match:defpredicate ${name} ${lambdaList} :when ${exclusive} :return ${results})`;
  });
  return lisp`(progn ${splice(definitions)})`;
}

export function expandDefdeconstructor([name, lambdaList, fields, ...body]: Value[]): Value {
  const [parameter] = boundedElements(lambdaList, 1, 1, 'list of one parameter');
  const [variable, type] =
    parameter instanceof Cons ? boundedElements(parameter, 2, 2, 'parameter') : [parameter, T];
  if (!properElements(fields, 'list of fields').every(isKeyword)) {
    syntaxError('The fields ~s are not all keywords.', fields);
  }
  const { declarations, forms } = parseBody(body, true);
  return lisp`(progn
                (defun ${helperName(patternName(name), 'PARTS')} (${variableName(variable)})
                  (declare (ignorable ${variable}))
                  ${splice(declarations)}
                  (block ${name} ${splice(forms)}))
                ${notePattern(name, lisp`(:deconstructor ${type} ${fields})`)})`;
}
