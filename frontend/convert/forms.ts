import { constant, make, operation, sequence } from '../../ir/build.ts';
import type { Node } from '../../ir/nodes.ts';
import {
  bindings,
  type Condition,
  Cons,
  cl,
  LispSymbol,
  NIL_SYMBOL,
  unbindTo,
  type Value,
  withHandler,
} from '../../runtime-js/index.ts';
import { currentCompilation, isError, spanOf } from '../compilation.ts';
import type { Environment } from '../environment.ts';
import { callExpander, findMacro } from '../expand.ts';
import { checkArgumentCount, isForm, properElements, syntaxError } from '../syntax.ts';
import { convertCall } from './calls.ts';
import { convertFunction } from './functions.ts';
import { literal } from './literals.ts';
import { findOperator } from './operators.ts';
import { convertVariable } from './variables.ts';

const DECLARE = cl('DECLARE');

/** Thrown to the innermost form when converting it signals an error. */
class AbandonedForm {
  readonly condition: Condition;

  constructor(condition: Condition) {
    this.condition = condition;
  }
}

/** Converts a form for `eval` or `compile`, in which a bad subform signals only if it is run. */
export function convertLeniently(form: Value, environment: Environment): Node {
  const abandon = (condition: Condition): void => {
    if (isError(condition)) throw new AbandonedForm(condition);
  };
  return withHandler(abandon, () => convert(form, environment));
}

export function convert(form: Value, environment: Environment): Node {
  const compilation = currentCompilation();
  const outerSpan = compilation.span;
  const ownSpan = spanOf(form);
  // Code inlined from another file is credited to the call.
  if (ownSpan && (outerSpan === undefined || ownSpan.source === outerSpan.source)) {
    compilation.span = ownSpan;
  }
  const mark = bindings.depth;
  let node: Node;
  try {
    if (form instanceof Cons) node = convertCompound(form, environment);
    else if (form instanceof LispSymbol) node = convertVariable(form, environment);
    else node = literal(form);
  } catch (thrown) {
    if (!(thrown instanceof AbandonedForm)) throw thrown;
    unbindTo(mark);
    compilation.onError?.(thrown.condition);
    node = operation('error', [constant(thrown.condition)]);
  }
  node.span ??= compilation.span;
  compilation.span = outerSpan;
  return node;
}

export function convertBody(forms: readonly Value[], environment: Environment): Node {
  return sequence(forms.map((form) => convert(form, environment)));
}

function convertCompound(form: Cons, environment: Environment): Node {
  const head = form.car ?? NIL_SYMBOL;
  if (!(head instanceof LispSymbol)) {
    if (!isForm(head, cl('LAMBDA')))
      syntaxError('Illegal function call: ~s is not a function name.', head);
    const callee = convertFunction([head], environment);
    const args = properElements(form.cdr, 'form').map((arg) => convert(arg, environment));
    return make('call', { callee, args, policy: environment.policy });
  }
  const operator = findOperator(head);
  if (operator !== undefined && environment.findFunction(head) === undefined) {
    const args = properElements(form.cdr, 'form');
    checkArgumentCount(head, args.length, operator[1], operator[2]);
    return operator[3](args, environment);
  }
  const macro = findMacro(head, environment);
  if (macro !== undefined) return convert(callExpander(macro, form, environment), environment);
  if (head === DECLARE) syntaxError('A declaration is not allowed here: ~s', form);
  return convertCall(head, properElements(form.cdr, 'form'), environment, form);
}
