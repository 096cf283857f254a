import {
  Cons,
  cl,
  clPackage,
  elementsOf,
  LispSymbol,
  lisp,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { isConditionOfType, withExitPoint, withHandler } from '../../../runtime-js/index.ts';
import type { Environment } from '../../environment.ts';
import { expandOnce, findMacro } from '../../expand.ts';
import { temporary } from '../../syntax.ts';
import { PASSES_ARGUMENTS, USES_NEXT } from './methods.ts';

/** Undefined if the list is not a call of a user's macro after all, as it may be a binding. */
function tryExpanding(form: Cons, environment: Environment): Value | undefined {
  const { car: operator } = form;
  if (!(operator instanceof LispSymbol) || operator.home === clPackage) return undefined;
  if (findMacro(operator, environment) === undefined) return undefined;
  return withExitPoint((exit) =>
    withHandler(
      (condition) => isConditionOfType(condition, cl('ERROR')) && exit(null),
      () => expandOnce(form, environment) ?? null,
    ),
  );
}

/** What a body needs for `call-next-method`: see `Method.next`. */
export function nextMethodUse(body: Value[], environment: Environment): Value {
  const seen = new Set<Cons>();
  let use: Value = null;
  const pending = [...body];
  for (const form of pending) {
    if (form === cl('CALL-NEXT-METHOD')) return PASSES_ARGUMENTS;
    if (!(form instanceof Cons) || form.car === cl('QUOTE')) {
      if (form === cl('NEXT-METHOD-P')) use = USES_NEXT;
    } else if (form.car === cl('CALL-NEXT-METHOD') && form.cdr === null) {
      use = USES_NEXT;
    } else if (!seen.has(form)) {
      seen.add(form);
      pending.push(...elementsOf(form), tryExpanding(form, environment) ?? null);
    }
  }
  return use;
}

/** The extra parameters of a method's function, and its body with what they make available. */
export function withNextMethod(
  name: Value,
  use: Value,
  args: Value[],
  body: Value,
): [Value[], Value] {
  if (use === null) return [[], body];
  const [next, successor, others] = ['NEXT', 'SUCCESSOR', 'ARGUMENTS'].map((each) =>
    temporary(each),
  );
  const call = lisp`(if ${next} (funcall ${next}) (%no-next-predicate-method '${name} (list ${splice(args)})))`;
  const definition =
    use === USES_NEXT
      ? lisp`(() ${call})`
      : lisp`((&rest ${others}) (if ${others} (apply ${successor} ${others}) ${call}))`;
  return [
    use === USES_NEXT ? [next] : [next, successor],
    lisp`(flet ((call-next-method . ${definition}) (next-method-p () (if ${next} t nil)))
           (declare (ignorable #'call-next-method #'next-method-p))
           ${body})`,
  ];
}
