import { branch, constant, negation, read, simpleLambda, typeTest } from '../../ir/build.ts';
import { type Lambda, type Node, Variable } from '../../ir/nodes.ts';
import { MISSING } from '../../ir/types/lattice.ts';
import { dissectSpecifier } from '../../ir/types/specifiers.ts';
import {
  Cons,
  clPackage,
  elementsOf,
  isSymbol,
  keyword,
  LispSymbol,
  type Optional,
  type Value,
} from '../../runtime-js/index.ts';
import { currentCompilation } from '../compilation.ts';
import type { Environment } from '../environment.ts';
import { instrumentation } from '../instrumentation.ts';
import { properElements, syntaxError } from '../syntax.ts';
import { variableName } from './declarations.ts';
import { convert } from './forms.ts';
import { assertType } from './type-tests.ts';
import { Binder } from './variables.ts';

const SECTIONS = ['', '&OPTIONAL', '&REST', '&KEY', '&ALLOW-OTHER-KEYS', '&AUX'];
const MACRO_MARKERS = ['&BODY', '&WHOLE', '&ENVIRONMENT'];

function markerName(item: Value): string | undefined {
  const isMarker =
    item instanceof LispSymbol && item.home === clPackage && item.name.startsWith('&');
  return isMarker ? item.name : undefined;
}

/** The items of an ordinary lambda list under each of its keywords. */
export function splitLambdaList(lambdaList: Value): Map<string, Value[]> {
  let items: Value[] = [];
  const sections = new Map([['', items]]);
  let rank = 0;
  for (const item of properElements(lambdaList, 'lambda list')) {
    const marker = markerName(item);
    if (marker === undefined) {
      items.push(item);
      continue;
    }
    if (MACRO_MARKERS.includes(marker) || SECTIONS.indexOf(marker) <= rank) {
      syntaxError('~s is misplaced in the lambda list ~s.', item, lambdaList);
    }
    rank = SECTIONS.indexOf(marker);
    items = [];
    sections.set(marker, items);
  }
  const others = sections.get('&ALLOW-OTHER-KEYS');
  const hasBadOthers = others !== undefined && (others.length > 0 || !sections.has('&KEY'));
  if (hasBadOthers || (sections.get('&REST')?.length ?? 1) !== 1) {
    syntaxError('The lambda list ~s is malformed.', lambdaList);
  }
  return sections;
}

function parameterParts(parameter: Value, limit: number): [Value, Value, Optional] {
  const parts = parameter instanceof Cons ? properElements(parameter, 'parameter') : [parameter];
  if (parts.length > limit) syntaxError('The parameter ~s is malformed.', parameter);
  return [parts[0], parts[1] ?? null, parts[2]];
}

export function keywordAndName(head: Value): [LispSymbol | null, Value] {
  if (!(head instanceof Cons)) return [keyword(variableName(head).name), head];
  const parts = properElements(head, 'parameter');
  if (parts.length !== 2 || !isSymbol(parts[0]))
    syntaxError('The parameter ~s is malformed.', head);
  return [parts[0], parts[1]];
}

/** The types of the parameters and of the result in a `function` type specifier. */
export function functionTypeParts(specifier: Optional) {
  const { standard, args } = dissectSpecifier(specifier ?? null);
  const [parameters, result] = standard === 'FUNCTION' ? args : [];
  const sections = splitLambdaList(parameters instanceof Cons ? parameters : null);
  const keys = new Map(sections.get('&KEY')?.map((entry) => elementsOf(entry) as [Value, Value]));
  return {
    required: sections.get('') ?? [],
    optional: sections.get('&OPTIONAL') ?? [],
    keys,
    result: result as Optional,
  };
}

/** Checks a result against a proclaimed type, leaving calls under the check in tail position. */
export function assertResult(value: Node, type: Optional, environment: Environment): Node {
  const checked = assertType(value, type, environment.policy);
  if (checked !== value && checked.kind === 'check') checked.isResultCheck = true;
  return checked;
}

/** `proclaimed` is the function's `ftype`, if it has one. */
export function convertLambda(
  name: Value,
  [lambdaList, ...body]: readonly Value[],
  environment: Environment,
  proclaimed?: Value,
): Lambda {
  if (lambdaList === undefined) syntaxError('A lambda expression needs a lambda list.');
  const sections = splitLambdaList(lambdaList);
  const section = (marker: string) => sections.get(marker) ?? [];
  const binder = new Binder(body, environment, true);
  binder.scope.suspender = null;
  const types = functionTypeParts(proclaimed);
  const lambda = simpleLambda(name, [], constant(null));
  lambda.span = currentCompilation().span;
  lambda.asksForTailCalls = binder.scope.policy['tail-calls'] > 0;
  lambda.allowsOtherKeys = sections.has('&ALLOW-OTHER-KEYS');

  function defaulted(
    type: Optional,
    variableName: Value,
    initial: Value,
    suppliedName: Optional,
  ): Variable {
    const raw = new Variable(
      `GIVEN-${variableName instanceof LispSymbol ? variableName.name : ''}`,
    );
    const isMissing = () => typeTest(read(raw), MISSING);
    const fallback = convert(initial, binder.scope);
    binder.bind(
      variableName,
      branch(isMissing(), fallback, assertType(read(raw), type, binder.scope.policy)),
    );
    if (suppliedName !== undefined) binder.bind(suppliedName, negation(isMissing()));
    return raw;
  }

  if (new Set(section('')).size < section('').length) {
    syntaxError('A variable occurs more than once in the lambda list ~s.', lambdaList);
  }
  lambda.required = section('').map((parameter, index) => {
    if (types.required[index] === undefined) return binder.receive(parameter);
    const raw = new Variable(variableName(parameter).name);
    binder.bind(parameter, assertType(read(raw), types.required[index], binder.scope.policy));
    return raw;
  });
  lambda.optional = section('&OPTIONAL').map((each, index) =>
    defaulted(types.optional[index], ...parameterParts(each, 3)),
  );
  if (sections.has('&REST')) lambda.rest = binder.receive(section('&REST')[0]);
  lambda.keys = sections.get('&KEY')?.map((parameter) => {
    const [head, initial, supplied] = parameterParts(parameter, 3);
    const [key, variable] = keywordAndName(head);
    return { keyword: key, variable: defaulted(types.keys.get(key), variable, initial, supplied) };
  });
  for (const parameter of section('&AUX')) {
    const [variable, initial] = parameterParts(parameter, 2);
    binder.bind(variable, convert(initial, binder.scope));
  }
  lambda.body = binder.convertBody((result) => {
    const observed = instrumentation.current?.functionBody(lambda, binder.scope, result) ?? result;
    return assertResult(observed, types.result, binder.scope);
  });
  return lambda;
}
