import { Cons, lisp, splice, T, type Value } from '../../../runtime-js/core/index.ts';
import { properElements, syntaxError, temporary } from '../../syntax.ts';
import { sequence } from './forms.ts';

export interface Branch {
  readonly test: Value;
  /** Undefined when the branch yields the value of its test. */
  readonly result?: Value;
}

/** Longer chains are laid out flat, since compilers and JavaScript parsers recurse on nesting. */
const DEEPEST_CHAIN = 128;

function branchForm({ test, result }: Branch, wrap: (form: Value) => Value, rest: Value): Value {
  if (result !== undefined) return lisp`(if ${test} ${wrap(result)} ${rest})`;
  const value = temporary('VALUE');
  return lisp`(let ((${value} ${test})) (if ${value} ${wrap(value)} ${rest}))`;
}

/** Takes the first branch whose test is true. */
export function branchChain(branches: readonly Branch[], otherwise: Value): Value {
  if (branches.length <= DEEPEST_CHAIN) {
    return branches.reduceRight<Value>(
      (rest, branch) => branchForm(branch, (form) => form, rest),
      otherwise,
    );
  }
  const name = temporary('CHOICE');
  const exit = (form: Value) => lisp`(return-from ${name} ${form})`;
  const tests = branches.map((branch) => branchForm(branch, exit, null));
  return lisp`(block ${name} ${splice(tests)} ${otherwise})`;
}

/** A subform of a conditional is never a top-level form, even when it is all that is left. */
function nested(form: Value): Value {
  return form instanceof Cons ? lisp`(let () ${form})` : form;
}

export function expandCond(clauses: Value[]): Value {
  const branches = clauses.map((clause): Branch => {
    if (!(clause instanceof Cons)) syntaxError('The COND clause ~s is not a list.', clause);
    const [test, ...body] = properElements(clause, 'COND clause');
    return body.length === 0 ? { test } : { test, result: sequence(body) };
  });
  const last = branches.findIndex(({ test }) => test === T);
  if (last < 0) return branchChain(branches, null);
  const { result = T } = branches[last];
  return last === 0 ? nested(result) : branchChain(branches.slice(0, last), result);
}

export function expandAnd(forms: Value[]): Value {
  if (forms.length <= 1) return forms.length === 0 ? T : nested(forms[0]);
  if (forms.length <= DEEPEST_CHAIN) {
    return forms.reduceRight((rest, form) => lisp`(if ${form} ${rest} nil)`);
  }
  const failures = forms.slice(0, -1).map((form) => ({ test: lisp`(not ${form})`, result: null }));
  return branchChain(failures, forms[forms.length - 1]);
}

export function expandOr(forms: Value[]): Value {
  if (forms.length <= 1) return forms.length === 0 ? null : nested(forms[0]);
  const branches = forms.slice(0, -1).map((test) => ({ test }));
  return branchChain(branches, forms[forms.length - 1]);
}
