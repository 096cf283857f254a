import { shapeOf } from '../../ir/arguments.ts';
import { make, opaqueConstant, operation } from '../../ir/build.ts';
import { LocalFunction, type Node } from '../../ir/nodes.ts';
import {
  $keepsDefinitions,
  type Cons,
  cl,
  elementsOf,
  lisp,
  proclaimedFunctionTypes,
  splice,
  sys,
  type Value,
} from '../../runtime-js/index.ts';
import { noteCall } from '../definitions.ts';
import { checkDeprecation } from '../deprecation.ts';
import { currentChecks } from '../diagnostics/checks.ts';
import type { Environment } from '../environment.ts';
import { findMacro } from '../expand.ts';
import { knownFunctions } from '../known-functions.ts';
import {
  blockNameOf,
  constantValue,
  isForm,
  parseBody,
  parseFunctionName,
  properElements,
  syntaxError,
} from '../syntax.ts';
import { Declarations } from './declarations.ts';
import { convert, convertBody, withinPart } from './forms.ts';
import { convertLambda } from './lambdas.ts';

export function convertNamedLambda(
  [name, ...rest]: Value[],
  environment: Environment,
  proclaimed?: Value,
): Node {
  return make('lambda', { lambda: convertLambda(name, rest, environment, proclaimed) });
}

export function convertFunction([name]: Value[], environment: Environment): Node {
  if (isForm(name, cl('LAMBDA'))) {
    const parts = properElements(name.cdr, 'lambda expression');
    const lambda = convertLambda(null, parts, environment);
    if ($keepsDefinitions.value !== null) lambda.lambdaList = parts[0];
    return make('lambda', { lambda });
  }
  if (isForm(name, sys('%NAMED-LAMBDA'))) return convert(name, environment);
  const symbol = parseFunctionName(name);
  const local = environment.findFunction(symbol);
  if (local?.kind === 'function') {
    currentChecks()?.useLocalFunction(symbol, local.definition);
    return make('localFunction', { target: local.definition });
  }
  if (findMacro(symbol, environment)) syntaxError('~s names a macro, not a function.', name);
  currentChecks()?.useGlobal('function', symbol);
  checkDeprecation('function', symbol);
  noteCall(symbol);
  return make('globalFunction', { symbol });
}

/** The lambda list and body of a named function, with its block. */
export function withImplicitBlock(name: Value, lambdaList: Value, body: readonly Value[]): Value[] {
  const { declarations, forms } = parseBody(body, true);
  return [lambdaList, ...declarations, lisp`(block ${blockNameOf(name)} ${splice(forms)})`];
}

export function localDefinitions(
  definitions: Value,
): [name: Value, lambdaList: Value, body: Value[]][] {
  return properElements(definitions, 'list of definitions').map((definition) => {
    const [name, lambdaList, ...body] = properElements(definition, 'definition');
    if (lambdaList === undefined) syntaxError('The definition ~s has no lambda list.', definition);
    return [name, lambdaList, body];
  });
}

export function convertLocalFunctions(
  [given, ...rest]: Value[],
  outer: Environment,
  isRecursive: boolean,
): Node {
  const definitions = localDefinitions(given);
  const body = parseBody(rest);
  const declarations = new Declarations(body.declarations);
  const scope = outer.extend();
  const functions = definitions.map(([name]) => {
    const symbol = parseFunctionName(name);
    const definition = new LocalFunction(symbol.getter ? `SET-${symbol.getter.name}` : symbol.name);
    definition.isInline = declarations.inlining.get(symbol) === 'inline';
    scope.bindFunction(symbol, { kind: 'function', definition });
    return definition;
  });
  const written = elementsOf(given);
  for (const [index, [name, lambdaList, forms]] of definitions.entries()) {
    const parts = withImplicitBlock(name, lambdaList, forms);
    withinPart(written[index], outer, (site) => {
      if (!declarations.ignoredFunctions.has(parseFunctionName(name))) {
        currentChecks()?.bindFunction(name, functions[index], site);
      }
      functions[index].lambda = convertLambda(name, parts, isRecursive ? scope : outer);
    });
  }
  const inner = declarations.applyFree(declarations.openScope(scope));
  return make('labels', { functions, body: convertBody(body.forms, inner) });
}

/** `(%define-function 'name function)`, which gives the function its proclaimed type. */
export function convertDefinition([nameForm, definition]: Value[], environment: Environment): Node {
  const name = constantValue(nameForm);
  if (name === undefined || !isForm(definition, sys('%NAMED-LAMBDA'))) {
    return operation(
      '%define-function',
      [nameForm, definition].map((form) => convert(form, environment)),
    );
  }
  const cell = parseFunctionName(name);
  const parts = properElements((definition as Cons).cdr, 'lambda expression');
  knownFunctions.set(cell, { parts, isTopLevel: environment.isTopLevel });
  const converted = convertLambda(
    parts[0],
    parts.slice(1),
    environment,
    proclaimedFunctionTypes.get(cell),
  );
  currentChecks()?.unit.defineFunction(cell, shapeOf(converted));
  const lambda = make('lambda', { lambda: converted });
  return operation('%define-function', [opaqueConstant(name), lambda], environment.policy, {
    cell,
  });
}
