import { Cons, cl, type Expander, LispSymbol, sys, type Value } from '../runtime-js/index.ts';
import { findOperator } from './convert/operators.ts';
import { openLocally, openMacrolet, openSymbolMacrolet, type Scope } from './convert/scopes.ts';
import type { Environment } from './environment.ts';
import { expandOnce, findMacro } from './expand.ts';
import { checkArgumentCount, properElements } from './syntax.ts';

export const DEFINING = sys('%DEFINING');
export const EVAL_WHEN = cl('EVAL-WHEN');

const SCOPES = new Map<Value, (args: Value[], outer: Environment) => Scope>([
  [cl('PROGN'), (forms, environment) => ({ forms, environment })],
  [cl('LOCALLY'), openLocally],
  [cl('MACROLET'), openMacrolet],
  [cl('SYMBOL-MACROLET'), openSymbolMacrolet],
]);

/** Undefined if the form is not a macro's, or is one that the compiler has its own rule for. */
export function topLevelMacro(form: Value, environment: Environment): Expander | undefined {
  if (!(form instanceof Cons && form.car instanceof LispSymbol)) return undefined;
  if (form.car === DEFINING || findOperator(form.car)) return undefined;
  return findMacro(form.car, environment);
}

export function expandTopLevelOnce(form: Value, environment: Environment): Value | undefined {
  const isExpandable = form instanceof LispSymbol || topLevelMacro(form, environment);
  return isExpandable ? expandOnce(form, environment) : undefined;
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
