import { simpleLambda } from '../ir/build.ts';
import type { Unit } from '../ir/nodes.ts';
import type { Span } from '../ir/source.ts';
import {
  Cons,
  elementsOf,
  isFunctionDefined,
  isProperList,
  LispSymbol,
  oneValue,
  type Value,
  withBinding,
} from '../runtime-js/index.ts';
import { $compilation, newCompilation, spanOf } from './compilation.ts';
import { convert } from './convert/forms.ts';
import { findOperator } from './convert/operators.ts';
import { parseSituations } from './convert/scopes.ts';
import { Checks } from './diagnostics/checks.ts';
import { refuse, withFaults } from './diagnostics/faults.ts';
import { NESTING_LIMIT } from './diagnostics/sites.ts';
import type { Environment } from './environment.ts';
import { expandFully } from './expand.ts';
import { currentScript } from './script.ts';
import { constantValue, isForm } from './syntax.ts';
import {
  DEFINING,
  EVAL_WHEN,
  expandTopLevelOnce,
  operatorArguments,
  topLevelScope,
} from './top-level.ts';

/** Compiles a unit of one form to a function that returns the form's values. */
export type Loader = (unit: Unit, isChecked: boolean) => () => Value;

let loader: Loader;

/** The frontend knows nothing of JavaScript, so the driver hands it the rest of the compiler. */
export function setLoader(given: Loader): void {
  loader = given;
}

/** `isChecked` has errors and warnings reported, to the current compilation unit. */
export function compileForm(
  form: Value,
  environment: Environment,
  span?: Span,
  isChecked = false,
): () => Value {
  const compilation = newCompilation(false);
  if (isChecked) compilation.checks = new Checks(compilation);
  compilation.span = span;
  const body = withBinding($compilation, compilation, () =>
    withFaults(compilation, () => convert(form, environment)),
  );
  currentScript()?.beforeCode(body);
  compilation.checks?.finishForm(compilation.errors.length === 0);
  compilation.unit.forms.push({
    thunk: simpleLambda(null, [], body),
    isMetadata: false,
    functions: [],
  });
  return loader(compilation.unit, isChecked);
}

/** `eval`, in an environment that has only macros and declarations. It sets the values register. */
export function evaluateIn(
  given: Value,
  environment: Environment,
  outerSpan?: Span,
  depth = 0,
): Value {
  if (depth > NESTING_LIMIT) refuse('nesting-limit', NESTING_LIMIT);
  const span = spanOf(given) ?? outerSpan;
  const form = expandFully(given, environment, expandTopLevelOnce);
  const value = constantValue(form);
  if (value !== undefined) return oneValue(value);
  if (isForm(form, DEFINING) || isForm(form, EVAL_WHEN)) {
    const [head, ...forms] = operatorArguments(form);
    const isRun = form.car === DEFINING || parseSituations(head).execute;
    return evaluateEach(isRun ? forms : [], environment, span, depth);
  }
  const scope = topLevelScope(form, environment);
  if (scope !== undefined) return evaluateEach(scope.forms, scope.environment, span, depth);
  return (constantCall(form, environment, span) ?? compileForm(form, environment, span))();
}

function evaluateEach(
  forms: readonly Value[],
  environment: Environment,
  span: Span | undefined,
  depth: number,
): Value {
  let result: Value = oneValue(null);
  for (const form of forms) result = evaluateIn(form, environment, span, depth + 1);
  return result;
}

/**
 * Definitions expand into many calls on constants, and there is nothing in those to compile. A
 * call that was written in a file is compiled all the same, so that an error has its position.
 */
function constantCall(form: Value, environment: Environment, span?: Span) {
  if (!(form instanceof Cons && form.car instanceof LispSymbol && isProperList(form)))
    return undefined;
  const name = form.car;
  if (span !== undefined && spanOf(form) === span) return undefined;
  if (findOperator(name) || environment.findFunction(name) || !isFunctionDefined(name))
    return undefined;
  const args = elementsOf(form.cdr).map(constantValue);
  if (args.includes(undefined)) return undefined;
  currentScript()?.beforeCode(name);
  return () => name.fn(...(args as Value[]));
}
