// The top-level forms with which a script loads systems.

import { isForm } from '../../frontend/syntax.ts';
import {
  $handlers,
  $loadTruename,
  type Condition,
  Cons,
  cl,
  designatorText,
  elementsOf,
  isConditionOfType,
  isProperList,
  isString,
  LispSymbol,
  lispString,
  Pathname,
  signalCondition,
  stringText,
  type Value,
  withBinding,
  withHandler,
} from '../../runtime-js/index.ts';
import { evaluate } from '../eval/compiler.ts';
import { silently } from './loading.ts';
import { asdfSymbol, callAsdf, isAsdfLoaded, loadQuicklisp, QUICKLISP_PACKAGE } from './support.ts';

const BUILD_OPERATORS = [
  ...['load-system', 'load-systems', 'load-systems*', 'require-system', 'make', 'load-asd'],
  ...['initialize-source-registry', 'clear-source-registry', 'clear-configuration', 'defsystem'],
];

const QUICKLISP_OPERATORS = ['QUICKLOAD', 'REGISTER-LOCAL-PROJECTS'];

function isQuicklispName(value: Value, names: readonly string[]): boolean {
  return (
    value instanceof LispSymbol &&
    value.home?.name === QUICKLISP_PACKAGE &&
    names.includes(value.name)
  );
}

/** The real client would refuse to run here, so ours is loaded in its place. */
function loadsQuicklisp(form: Value): boolean {
  const namesSetup = (part: Value, depth: number): boolean => {
    if (part instanceof Cons) {
      return (
        depth > 0 &&
        isProperList(part) &&
        elementsOf(part).some((each) => namesSetup(each, depth - 1))
      );
    }
    const text = part instanceof Pathname ? part.namestring : isString(part) && stringText(part);
    return /quicklisp\/setup(\.lisp)?$/.test(text || '');
  };
  return isForm(form, cl('LOAD')) && namesSetup(form, 3);
}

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
  if (!isAssignment)
    return isAny(BUILD_OPERATORS) || isQuicklispName(operator, QUICKLISP_OPERATORS);
  return (
    place === asdfSymbol('*central-registry*') ||
    isQuicklispName(place, ['*LOCAL-PROJECT-DIRECTORIES*'])
  );
}

function hasOwnPosition(condition: Condition): boolean {
  const types = [cl('READER-ERROR'), cl('END-OF-FILE')];
  if (isAsdfLoaded()) types.push(asdfSymbol('compile-file-error'));
  return types.some((type) => isConditionOfType(condition, type));
}

/** The compiler would report any error at the form, so it hears only of those outside other files. */
function evaluateRequest(form: Value): void {
  const [ownFile, compilerHandlers] = [$loadTruename.value, $handlers.value as Value];
  const passOn = (condition: Condition): void => {
    if ($loadTruename.value !== ownFile || hasOwnPosition(condition)) return;
    withBinding($handlers, compilerHandlers, () => signalCondition(condition));
  };
  withBinding($handlers, null, () => withHandler(passOn, () => evaluate(form)));
}

/**
 * A script loads systems with top-level forms, and the forms after those need their packages and
 * macros. So such a form is evaluated now, and what it loads becomes part of the program.
 */
export function takeSystemRequest(form: Value): boolean {
  if (loadsQuicklisp(form)) {
    loadQuicklisp();
    return true;
  }
  if (!isSystemRequest(form)) return false;
  silently(() => evaluateRequest(form));
  return true;
}
