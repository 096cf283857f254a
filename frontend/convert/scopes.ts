import {
  Cons,
  type Expander,
  type LispFunction,
  LispSymbol,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { type Environment, nullEnvironment } from '../environment.ts';
import { evaluateIn } from '../evaluation.ts';
import { expanderLambda } from '../macros/lambda-lists/index.ts';
import { parseBody, parseFunctionName, properElements, syntaxError } from '../syntax.ts';
import { Declarations, variableName } from './declarations.ts';
import { localDefinitions } from './functions.ts';

// The operators that only change the environment, and so keep their forms at top level.

export interface Scope {
  readonly forms: Value[];
  readonly environment: Environment;
}

export function openLocally(body: Value[], outer: Environment): Scope {
  const { declarations, forms } = parseBody(body);
  const declared = new Declarations(declarations);
  return { forms, environment: declared.applyFree(declared.openScope(outer)) };
}

export function openMacrolet([definitions, ...body]: Value[], outer: Environment): Scope {
  const scope = outer.extend();
  for (const [name, lambdaList, forms] of localDefinitions(definitions)) {
    const definition = expanderLambda('macro', name, lambdaList, forms);
    let compiled: LispFunction | undefined;
    // Compiled on first use: many local macros are never used.
    const expander: Expander = (form, environment) => {
      compiled ??= evaluateIn(definition, outer.withoutRunTimeBindings()) as LispFunction;
      return compiled(form, environment);
    };
    scope.bindFunction(parseFunctionName(name), { kind: 'macro', expander });
  }
  return openLocally(body, scope);
}

export function openSymbolMacrolet([definitions, ...body]: Value[], outer: Environment): Scope {
  const scope = outer.extend();
  const { specials } = new Declarations(parseBody(body).declarations);
  for (const definition of properElements(definitions, 'list of definitions')) {
    const parts = properElements(definition, 'definition');
    if (parts.length !== 2) syntaxError('~s is not a name and an expansion.', definition);
    const name = variableName(parts[0]);
    if (name.kind !== undefined || specials.has(name)) {
      syntaxError('The variable ~s cannot be made a symbol macro.', name);
    }
    scope.bindVariable(name, { kind: 'symbol-macro', expansion: parts[1] });
  }
  return openLocally(body, scope);
}

/** Runs `process` while the variables of a `compiler-let` are bound. */
export function withCompilerBindings<Result>(list: Value, process: () => Result): Result {
  const pairs = properElements(list, 'list of bindings').map((binding): [LispSymbol, Value] => {
    const [name, form = null] =
      binding instanceof Cons ? properElements(binding, 'binding') : [binding];
    return [variableName(name), evaluateIn(form, nullEnvironment)];
  });
  return withBindings(pairs, process);
}

export interface Situations {
  readonly compile: boolean;
  readonly load: boolean;
  readonly execute: boolean;
}

const SITUATIONS = {
  compile: ['COMPILE-TOPLEVEL', 'COMPILE'],
  load: ['LOAD-TOPLEVEL', 'LOAD'],
  execute: ['EXECUTE', 'EVAL'],
};

export function parseSituations(given: Value): Situations {
  const known = Object.values(SITUATIONS).flat();
  const names = properElements(given, 'list of situations').map((each) =>
    each instanceof LispSymbol && known.includes(each.name)
      ? each.name
      : syntaxError('~s is not a situation for EVAL-WHEN.', each),
  );
  const has = (spellings: string[]) => spellings.some((spelling) => names.includes(spelling));
  return {
    compile: has(SITUATIONS.compile),
    load: has(SITUATIONS.load),
    execute: has(SITUATIONS.execute),
  };
}
