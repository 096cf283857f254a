import {
  Cons,
  type Expander,
  globalMacros,
  globalSymbolMacros,
  LispSymbol,
  type Value,
} from '../runtime-js/core/index.ts';
import { $macroexpandHook, toFunction, typeError } from '../runtime-js/index.ts';
import { checkDeprecation } from './deprecation.ts';
import { refuse } from './diagnostics/faults.ts';
import { NESTING_LIMIT } from './diagnostics/sites.ts';
import { Environment, nullEnvironment } from './environment.ts';
import { currentScript } from './script.ts';

/** The environment that a Lisp `&environment` value stands for. */
export function toEnvironment(designator: Value | undefined): Environment {
  if (designator === null || designator === undefined) return nullEnvironment;
  return designator instanceof Environment ? designator : typeError(designator, '%environment');
}

export function findMacro(name: LispSymbol, environment: Environment): Expander | undefined {
  const local = environment.findFunction(name);
  if (local === undefined) return globalMacros.get(name);
  return local.kind === 'macro' ? local.expander : undefined;
}

export function callExpander(expander: Expander, form: Value, environment: Environment): Value {
  const name = form instanceof Cons ? form.car : null;
  if (globalMacros.get(name as LispSymbol) === expander) checkDeprecation('function', name);
  if (name instanceof LispSymbol) currentScript()?.beforeCode(name);
  const hook = $macroexpandHook.value as Value;
  if (hook instanceof LispSymbol && hook.name === 'FUNCALL') return expander(form, environment);
  return toFunction(hook)(expander, form, environment);
}

/** Undefined if the form is neither a macro form nor a symbol macro. */
export function expandOnce(form: Value, environment: Environment): Value | undefined {
  if (form instanceof LispSymbol) {
    const local = environment.findVariable(form);
    if (local === undefined) return globalSymbolMacros.get(form);
    return local.kind === 'symbol-macro' ? local.expansion : undefined;
  }
  if (!(form instanceof Cons && form.car instanceof LispSymbol)) return undefined;
  const expander = findMacro(form.car, environment);
  return expander === undefined ? undefined : callExpander(expander, form, environment);
}

/** Expands with `step` until it gives undefined. */
export function expandFully(form: Value, environment: Environment, step = expandOnce): Value {
  let current = form;
  for (let count = 0; count < NESTING_LIMIT; count++) {
    const next = step(current, environment);
    if (next === undefined) return current;
    current = next;
  }
  return refuse(
    'endless-expansion',
    current instanceof Cons ? current.car : current,
    NESTING_LIMIT,
  );
}
