import {
  arrayToList,
  type Expander,
  functionNameOf,
  type LispFunction,
  type LispSymbol,
  lisp,
  listToArray,
  type Optional,
  type Primitive,
  proclaimedDeclarations,
  splice,
  toFunction,
  toSymbol,
  type Value,
} from '../../../runtime-js/index.ts';
import { addFunction, addVariable, declareIn } from '../../augment.ts';
import { variableName } from '../../convert/declarations.ts';
import { withCompilerBindings } from '../../convert/scopes.ts';
import type { Environment } from '../../environment.ts';
import { evaluateIn } from '../../evaluation.ts';
import { toEnvironment } from '../../expand.ts';
import type { MacroEntry } from '../../macro-table.ts';
import { macroexpandAll } from '../../macroexpand-all.ts';
import { expanderLambda } from '../lambda-lists/index.ts';
import {
  builtInParameters,
  declarationHandlers,
  declarationInformation,
  functionInformation,
  variableInformation,
} from './environment-information.ts';

// Access to environments, as in section 8.5 of Common Lisp the Language, second edition.

function augmentEnvironment(
  outer: Value,
  variables: Optional = null,
  symbolMacros: Optional = null,
  functions: Optional = null,
  macros: Optional = null,
  specifiers: Optional = null,
): Value {
  const scope = toEnvironment(outer).extend();
  for (const name of listToArray(variables)) addVariable(name, scope);
  for (const [name, expansion = null] of listToArray(symbolMacros).map(listToArray)) {
    scope.bindVariable(variableName(name), { kind: 'symbol-macro', expansion });
  }
  for (const name of listToArray(functions)) addFunction(name, scope);
  for (const [name, expander = null] of listToArray(macros).map(listToArray)) {
    scope.bindFunction(toSymbol(name), {
      kind: 'macro',
      expander: toFunction(expander) as Expander,
    });
  }
  return declareIn(scope, [lisp`(declare . ${specifiers})`]);
}

function parseMacro(name: Value, lambdaList: Value, body: Value, _environment?: Optional): Value {
  const [, , ...rest] = listToArray(expanderLambda('macro', name, lambdaList, listToArray(body)));
  return lisp`(lambda ${splice(rest)})`;
}

function enclose(expression: Value, environment?: Optional): Value {
  return evaluateIn(lisp`#'${expression}`, toEnvironment(environment).withoutRunTimeBindings());
}

function addDeclarationHandler(name: Value, handler: LispFunction): Value {
  proclaimedDeclarations.add(toSymbol(name));
  declarationHandlers.set(name, handler);
  return name;
}

function defineDeclaration([name, lambdaList, ...body]: Value[]): Value {
  return lisp`(eval-when (:compile-toplevel :load-toplevel :execute)
                (%define-declaration '${name} #'(lambda ${lambdaList} ${splice(body)})))`;
}

export const environmentAccessMacros: MacroEntry[] = [
  ['ext:define-declaration', 2, Infinity, defineDeclaration],
  // The compiler has its own rule for this. The expansion is for code walkers.
  [
    'ext:compiler-let',
    1,
    Infinity,
    ([bindings, ...body], environment) =>
      withCompilerBindings(bindings, () =>
        macroexpandAll(lisp`(locally ${splice(body)})`, environment),
      ),
  ],
];

/** The names of the local variables, or else of the local functions, from the innermost frame out. */
function localNames(environment: Value, isForVariables: Value): Value {
  const names = new Set<LispSymbol>();
  for (let frame: Environment | null = toEnvironment(environment); frame; frame = frame.parent) {
    for (const name of (isForVariables ? frame.variables : frame.functions)?.keys() ?? [])
      names.add(name);
  }
  return arrayToList([...names].map(functionNameOf));
}

export const environmentAccessPrimitives: Primitive[] = [
  ['%local-names', localNames, '(t t) -> list', 'names anything'],
  [
    'ext:variable-information',
    variableInformation,
    '(symbol &optional t) -> (values t t list)',
    'only reads',
  ],
  [
    'ext:function-information',
    functionInformation,
    '(t &optional t) -> (values t t list)',
    'only reads',
  ],
  [
    'ext:declaration-information',
    declarationInformation,
    '(symbol &optional t) -> t',
    'only reads',
  ],
  [
    'ext:augment-environment',
    augmentEnvironment,
    '(t &key variable symbol-macro function macro declare) -> t',
    'calls methods',
  ],
  ['%built-in-parameters', builtInParameters, '(t) -> list'],
  ['ext:parse-macro', parseMacro, '(symbol list list &optional t) -> cons', 'only reads'],
  ['ext:enclose', enclose, '(cons &optional t) -> function', 'calls methods'],
  ['%define-declaration', addDeclarationHandler, '(symbol function) -> symbol', 'metadata'],
];
