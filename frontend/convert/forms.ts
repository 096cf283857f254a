import { constant, make, operation, sequence } from '../../ir/build.ts';
import type { Node } from '../../ir/nodes.ts';
import {
  bindings,
  Cons,
  cl,
  LispSymbol,
  NIL_SYMBOL,
  unbindTo,
  type Value,
} from '../../runtime-js/index.ts';
import { currentCompilation } from '../compilation.ts';
import { currentChecks } from '../diagnostics/checks.ts';
import { Fault, reportError } from '../diagnostics/faults.ts';
import { beginExpansion, enterForm, type Site } from '../diagnostics/sites.ts';
import type { Environment } from '../environment.ts';
import { callExpander, findMacro } from '../expand.ts';
import { instrumented } from '../instrumentation.ts';
import {
  checkArgumentCount,
  isForm,
  parseFunctionName,
  properElements,
  syntaxError,
} from '../syntax.ts';
import { DEFINING } from '../top-level.ts';
import { convertCall } from './calls.ts';
import { convertFunction } from './functions.ts';
import { literal } from './literals.ts';
import { findOperator } from './operators.ts';
import { convertVariable } from './variables.ts';

const DECLARE = cl('DECLARE');

/** A form with an error in it becomes one that signals that error. */
export function convert(form: Value, environment: Environment): Node {
  const compilation = currentCompilation();
  const { span, site } = compilation;
  const mark = bindings.depth;
  let node: Node;
  try {
    const own = enterForm(compilation, form, environment);
    if (form instanceof Cons)
      node = instrumented(form, environment, () => convertCompound(form, environment, own));
    else if (form instanceof LispSymbol) node = convertVariable(form, environment);
    else node = literal(form);
  } catch (thrown) {
    if (!(thrown instanceof Fault) || (thrown.isPastLimit && site !== undefined)) throw thrown;
    unbindTo(mark);
    reportError(compilation, thrown.diagnostic);
    node = operation('error', [constant(thrown.condition)]);
  }
  node.span ??= compilation.span;
  compilation.span = span;
  compilation.site = site;
  return node;
}

/** Converts what a symbol macro or a compiler macro has made of the current form. */
export function convertExpansion(expansion: Value, environment: Environment): Node {
  beginExpansion(currentCompilation().site as Site);
  return convert(expansion, environment);
}

/** Converts a part of a form, such as a local function, under that part's own position. */
export function withinPart<Result>(
  part: Value,
  environment: Environment,
  body: (site: Site) => Result,
): Result {
  const compilation = currentCompilation();
  const { span, site } = compilation;
  const result = body(enterForm(compilation, part, environment));
  compilation.span = span;
  compilation.site = site;
  return result;
}

/** Notes the names in a `%defining` form. */
export function noteDefinitions(names: Value): LispSymbol[] {
  const cells = properElements(names, 'list of names').map(parseFunctionName);
  for (const cell of cells) currentChecks()?.unit.define(cell);
  return cells;
}

export function convertBody(forms: readonly Value[], environment: Environment): Node {
  return sequence(forms.map((form) => convert(form, environment)));
}

function convertCompound(form: Cons, environment: Environment, site: Site): Node {
  const head = form.car ?? NIL_SYMBOL;
  if (!(head instanceof LispSymbol)) {
    if (!isForm(head, cl('LAMBDA')))
      syntaxError('Illegal function call: ~s is not a function name.', head);
    const callee = convertFunction([head], environment);
    const forms = properElements(form.cdr, 'form');
    if (callee.kind === 'lambda') currentChecks()?.callLambda(callee.lambda, head.car, forms);
    const args = forms.map((arg) => convert(arg, environment));
    return make('call', { callee, args, policy: environment.policy });
  }
  const operator = findOperator(head);
  if (operator !== undefined && environment.findFunction(head) === undefined) {
    const args = properElements(form.cdr, 'form');
    checkArgumentCount(head, args.length, operator[1], operator[2]);
    return operator[3](args, environment);
  }
  const macro = findMacro(head, environment);
  if (macro !== undefined) {
    beginExpansion(site);
    const expansion = callExpander(macro, form, environment);
    if (head === DEFINING) noteDefinitions((form.cdr as Cons).car);
    return convert(expansion, environment);
  }
  if (head === DECLARE) syntaxError('A declaration is not allowed here: ~s', form);
  return convertCall(head, properElements(form.cdr, 'form'), environment, form);
}
