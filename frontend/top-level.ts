import { Cons, cl, type LispSymbol, sys, type Value } from '../runtime-js/index.ts';
import { findOperator } from './convert/operators.ts';
import { openLocally, openMacrolet, openSymbolMacrolet, type Scope } from './convert/scopes.ts';
import type { Environment } from './environment.ts';
import { expandOnce } from './expand.ts';
import { checkArgumentCount, isForm, properElements } from './syntax.ts';

export const DEFINING = sys('%DEFINING');
export const EVAL_WHEN = cl('EVAL-WHEN');

const SCOPES = new Map<Value, (args: Value[], outer: Environment) => Scope>([
  [cl('PROGN'), (forms, environment) => ({ forms, environment })],
  [cl('LOCALLY'), openLocally],
  [cl('MACROLET'), openMacrolet],
  [cl('SYMBOL-MACROLET'), openSymbolMacrolet],
]);

/** Expands macros until the form is one that the compiler has its own rule for. */
export function expandTopLevel(form: Value, environment: Environment): Value {
  for (let current = form; ; ) {
    if (isForm(current, DEFINING)) return current;
    if (current instanceof Cons && findOperator(current.car as LispSymbol)) return current;
    const next = expandOnce(current, environment);
    if (next === undefined) return current;
    current = next;
  }
}

export function operatorArguments(form: Cons): Value[] {
  const args = properElements(form.cdr, 'form');
  const [, minimum, maximum] = findOperator(form.car as LispSymbol) ?? ['', 1, Infinity];
  checkArgumentCount(form.car, args.length, minimum, maximum);
  return args;
}

/** The body of a form such as `progn` whose subforms are top-level forms too. */
export function topLevelScope(form: Value, environment: Environment): Scope | undefined {
  if (!(form instanceof Cons)) return undefined;
  return SCOPES.get(form.car)?.(operatorArguments(form), environment);
}
