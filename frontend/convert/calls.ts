import { make, withTemporaries } from '../../ir/build.ts';
import type { Node } from '../../ir/nodes.ts';
import { callGlobal } from '../../ir/standard-calls.ts';
import {
  Cons,
  cl,
  compilerMacros,
  elementsOf,
  inlineExpansions,
  type LispSymbol,
  proclaimedFunctionTypes,
  proclaimedInlining,
  type Value,
} from '../../runtime-js/index.ts';
import { currentCompilation } from '../compilation.ts';
import { noteCall } from '../definitions.ts';
import { checkDeprecation } from '../deprecation.ts';
import { currentChecks } from '../diagnostics/checks.ts';
import type { Environment } from '../environment.ts';
import { callExpander } from '../expand.ts';
import type { Transform } from '../macro-table.ts';
import { constantValue, isForm, parseFunctionName } from '../syntax.ts';
import { convert, convertExpansion } from './forms.ts';
import { convertNamedLambda } from './functions.ts';
import { assertResult, functionTypeParts } from './lambdas.ts';
import { convertTypeTest } from './type-tests.ts';

export const transforms = new Map<LispSymbol, Transform>();

const FUNCALL = cl('FUNCALL');
const FUNCTION = cl('FUNCTION');
const TYPEP = cl('TYPEP');

/** The function that `(funcall #'name ...)` names. */
function calledByName(name: LispSymbol, args: Value[]): LispSymbol | undefined {
  const [callee] = args;
  if (name !== FUNCALL || !isForm(callee, FUNCTION) || !(callee.cdr instanceof Cons))
    return undefined;
  const operand = callee.cdr.car;
  return operand instanceof Cons && operand.car !== cl('SETF')
    ? undefined
    : parseFunctionName(operand);
}

export function convertCall(
  name: LispSymbol,
  args: Value[],
  environment: Environment,
  form: Cons,
): Node {
  const named = calledByName(name, args);
  if (named !== undefined) return convertCall(named, args.slice(1), environment, form);
  const { policy } = environment;
  const convertArguments = () => args.map((arg) => convert(arg, environment));
  const local = environment.findFunction(name);
  if (local?.kind === 'function') {
    currentChecks()?.useLocalFunction(name, local.definition, args);
    const callee = make('localFunction', { target: local.definition });
    return make('call', { callee, args: convertArguments(), policy });
  }
  const refusal = checkDeprecation('function', name);
  if (refusal !== undefined) return convert(refusal, environment);
  currentChecks()?.useGlobal('function', name, args);
  noteCall(name);
  const inlining = environment.findInlining(name) ?? proclaimedInlining.get(name);
  const replaced =
    inlining === 'notinline' ? undefined : replaceCall(name, args, environment, form);
  if (replaced !== undefined) return replaced;

  const proclaimed = proclaimedFunctionTypes.get(name);
  const callee = inlining === 'inline' ? inlineFunction(name, environment, proclaimed) : undefined;
  if (callee !== undefined) return make('call', { callee, args: convertArguments(), policy });
  const call = callGlobal(name, convertArguments(), policy, inlining !== 'notinline');
  return proclaimed ? assertResult(call, functionTypeParts(proclaimed).result, environment) : call;
}

/** Tries the function's compiler macro and built-in transform. */
function replaceCall(name: LispSymbol, args: Value[], environment: Environment, form: Cons) {
  const compilerMacro = compilerMacros.get(name);
  const expansion = compilerMacro && callExpander(compilerMacro, form, environment);
  if (expansion !== undefined && expansion !== form)
    return convertExpansion(expansion, environment);
  const specifier = name === TYPEP && args.length === 2 ? constantValue(args[1]) : undefined;
  // A function type with arguments is fit only for a declaration, so `typep` is left to signal.
  if (specifier !== undefined && !isForm(specifier, FUNCTION)) {
    return withTemporaries([convert(args[0], environment)], (value) =>
      convertTypeTest(value, specifier),
    );
  }
  const transformed = transforms.get(name)?.(args, environment, form);
  return transformed === undefined ? undefined : convert(transformed, environment);
}

function inlineFunction(name: LispSymbol, caller: Environment, proclaimed: Value | undefined) {
  const expansion = inlineExpansions.get(name);
  const { inlining } = currentCompilation();
  if (expansion === undefined || inlining.includes(name)) return undefined;
  const environment = caller.policyOnly();
  inlining.push(name);
  try {
    return convertNamedLambda(elementsOf(expansion).slice(1), environment, proclaimed);
  } finally {
    inlining.pop();
  }
}
