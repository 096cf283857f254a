import {
  arrayToList,
  Cons,
  cl,
  isKeyword,
  isString,
  LispSymbol,
  lisp,
  lispString,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { designatorText } from '../../../runtime-js/index.ts';
import type { MacroExpander, MacroTable } from '../../macro-table.ts';
import { constantValue, isForm, properElements, syntaxError, temporary } from '../../syntax.ts';
import { expandBackquote } from './backquote.ts';
import { expandDefpackage } from './defpackage.ts';

function expandInPackage([name]: Value[]): Value {
  return lisp`(eval-when (:compile-toplevel :load-toplevel :execute)
    (%select-package ${lispString(designatorText(name))}))`;
}

function symbolLoop(
  variable: Value,
  symbols: Value,
  result: Value | undefined,
  body: Value[],
): Value {
  return lisp`(dolist (${variable} ${symbols} ${result ?? null}) ${splice(body)})`;
}

function loopSpecification(specification: Value, maximum: number): Value[] {
  const parts = properElements(specification, 'iteration specification');
  if (parts.length < 1 || parts.length > maximum) {
    syntaxError('~s is not a valid iteration specification.', specification);
  }
  return parts;
}

function packageLoop(statuses: Value): MacroExpander {
  return ([specification, ...body]) => {
    const [variable, owner = lisp`*package*`, result] = loopSpecification(specification, 3);
    return symbolLoop(
      variable,
      lisp`(%package-symbols (list ${owner}) '${statuses})`,
      result,
      body,
    );
  };
}

function expandDoAllSymbols([specification, ...body]: Value[]): Value {
  const [variable, result] = loopSpecification(specification, 2);
  const symbols = lisp`(%package-symbols (list-all-packages) '(:internal :external))`;
  return symbolLoop(variable, symbols, result, body);
}

function expandWithPackageIterator([specification, ...body]: Value[]): Value {
  const [name, packages, ...statuses] = properElements(specification, 'iterator specification');
  const isStatus = (each: Value) =>
    isKeyword(each) && ['INTERNAL', 'EXTERNAL', 'INHERITED'].includes(each.name);
  if (statuses.length === 0 || !statuses.every(isStatus)) {
    syntaxError('WITH-PACKAGE-ITERATOR needs one or more of :INTERNAL, :EXTERNAL and :INHERITED.');
  }
  const iterator = temporary('ITERATOR');
  return lisp`(let ((${iterator} (%package-iterator ${packages} '${arrayToList(statuses)})))
    (declare (ignorable ${iterator}))
    (macrolet ((${name} () '(%package-iterator-next ${iterator})))
      ${splice(body)}))`;
}

function expandWithoutPackageLocks(body: Value[]): Value {
  return lisp`(let ((%*ignore-package-locks* t)) ${splice(body)})`;
}

function expandWithUnlockedPackages([names, ...body]: Value[]): Value {
  const locked = temporary('LOCKED');
  return lisp`(let ((${locked} (remove-if-not #'ext:package-locked-p '${names})))
    (unwind-protect (progn (mapc #'ext:unlock-package ${locked}) ${splice(body)})
      (mapc #'ext:lock-package ${locked})))`;
}

function transformIntern([name, where, ...extra]: Value[]): Value | undefined {
  if (where === undefined || extra.length > 0) return undefined;
  const isLookup = isForm(where, cl('FIND-PACKAGE')) && where.cdr instanceof Cons;
  const designator = constantValue(isLookup ? (where.cdr as Cons).car : where);
  const isName = designator instanceof LispSymbol || isString(designator);
  return isName && designatorText(designator) === 'KEYWORD'
    ? lisp`(%intern-keyword ${name})`
    : undefined;
}

export const packagesMacros: MacroTable = {
  transforms: [['intern', transformIntern]],
  macros: [
    ['%quasiquote', 1, 1, expandBackquote],
    ['defpackage', 1, Infinity, expandDefpackage],
    ['in-package', 1, 1, expandInPackage],
    ['do-symbols', 1, Infinity, packageLoop(lisp`(:internal :external :inherited)`)],
    ['do-external-symbols', 1, Infinity, packageLoop(lisp`(:external)`)],
    ['do-all-symbols', 1, Infinity, expandDoAllSymbols],
    ['with-package-iterator', 1, Infinity, expandWithPackageIterator],
    ['ext:without-package-locks', 0, Infinity, expandWithoutPackageLocks],
    ['ext:with-unlocked-packages', 1, Infinity, expandWithUnlockedPackages],
  ],
};
