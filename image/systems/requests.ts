// The top-level forms with which a script loads systems.

import { isForm } from '../../frontend/syntax.ts';
import {
  Cons,
  cl,
  designatorText,
  elementsOf,
  isProperList,
  LispSymbol,
  lispString,
  type Value,
} from '../../runtime-js/index.ts';
import { evaluate } from '../eval/compiler.ts';
import { silently } from './loading.ts';
import { asdfSymbol, callAsdf, isAsdfLoaded } from './support.ts';

const BUILD_OPERATORS = [
  ...['load-system', 'load-systems', 'require-system', 'make', 'load-asd'],
  ...['initialize-source-registry', 'clear-source-registry', 'clear-configuration', 'defsystem'],
];

function isSystemRequest(form: Value): boolean {
  if (!(form instanceof Cons && isProperList(form))) return false;
  const [operator, first, second] = elementsOf(form);
  if (operator === cl('REQUIRE')) {
    const name = isForm(first, cl('QUOTE')) ? elementsOf(first)[1] : first;
    if (second !== undefined || !name || name instanceof Cons) return false;
    if (name === first && name instanceof LispSymbol && name.value !== name) return false;
    const text = designatorText(name).toLowerCase();
    if (text === 'asdf' || text === 'uiop') return true;
    return isAsdfLoaded() && callAsdf('find-system', lispString(text), null) !== null;
  }
  if (!isAsdfLoaded()) return false;
  const isAny = (names: string[]): boolean => names.some((name) => asdfSymbol(name) === operator);
  if (isAny(['operate', 'oos'])) {
    return isForm(first, cl('QUOTE')) && elementsOf(first)[1] === asdfSymbol('load-op');
  }
  const place = operator === cl('PUSH') || operator === cl('PUSHNEW') ? second : first;
  const isAssignment = ['PUSH', 'PUSHNEW', 'SETF', 'SETQ'].some((name) => cl(name) === operator);
  return isAssignment ? place === asdfSymbol('*central-registry*') : isAny(BUILD_OPERATORS);
}

/**
 * A script loads systems with top-level forms, and the forms after those need their packages and
 * macros. So such a form is evaluated now, and what it loads becomes part of the program.
 */
export function takeSystemRequest(form: Value): boolean {
  if (!isSystemRequest(form)) return false;
  silently(() => evaluate(form));
  return true;
}
