import {
  globalMacros,
  isString,
  keyword,
  lisp,
  type Optional,
  proclaimedInlining,
  splice,
  type Value,
} from '../../../runtime-js/index.ts';
import { variableName } from '../../convert/declarations.ts';
import { withImplicitBlock } from '../../convert/functions.ts';
import type { Environment } from '../../environment.ts';
import type { MacroEntry } from '../../macro-table.ts';
import {
  checkFinite,
  parseBody,
  parseFunctionName,
  properElements,
  syntaxError,
  temporary,
} from '../../syntax.ts';

function documenting(name: Value, kind: Value, text: Optional): Value[] {
  if (text === undefined || text === null) return [];
  if (!isString(text)) syntaxError('The documentation ~s is not a string.', text);
  return [lisp`(%set-documentation '${name} '${kind} ${text})`];
}

function expandDefun([name, lambdaList, ...body]: Value[], environment: Environment): Value {
  const cell = parseFunctionName(name);
  const lambda = lisp`(%named-lambda ${name} ${splice(withImplicitBlock(name, lambdaList, body))})`;
  const isInline = proclaimedInlining.get(cell) === 'inline' && environment.isTopLevel;
  const recording = isInline ? [lisp`(%record-inline-expansion '${name} '${lambda})`] : [];
  const preparation = [...recording];
  if (globalMacros.has(cell)) preparation.unshift(lisp`(fmakunbound '${name})`);
  return lisp`
    (progn
      (eval-when (:compile-toplevel) ${splice(preparation)})
      (%defining (${name}) (%define-function '${name} ${lambda}) ${splice(recording)})
      ${splice(documenting(name, lisp`function`, parseBody(body, true).documentation))}
      '${name})`;
}

function defineVariable(kind: 'special' | 'global', isAlwaysSet: boolean) {
  return ([given, value, documentation]: Optional[]): Value => {
    const isSpecial = kind === 'special';
    const proclaimer = isSpecial ? lisp`%proclaim-special` : lisp`%proclaim-global`;
    const name = variableName(given as Value);
    const initial = temporary('VALUE');
    // Below top level, the proclamation comes too late for the compiler to know the variable.
    const assignment = isSpecial
      ? lisp`(let ((${initial} ${value ?? null}))
               (declare (special ${name}))
               (setq ${name} ${initial}))`
      : lisp`(setq ${name} ${value ?? null})`;
    const initialization = isAlwaysSet ? assignment : lisp`(if (%unboundp '${name}) ${assignment})`;
    return lisp`
      (progn
        (eval-when (:compile-toplevel :load-toplevel :execute) (${proclaimer} '${name}))
        ${splice(value === undefined ? [] : [lisp`(%defining (${name}) ${initialization})`])}
        ${splice(documenting(name, lisp`variable`, documentation))}
        '${name})`;
  };
}

function expandDefconstant([name, value, documentation]: Value[]): Value {
  return lisp`
    (progn
      (eval-when (:compile-toplevel :load-toplevel :execute) (%define-constant '${name} ${value}))
      ${splice(documenting(name, lisp`variable`, documentation))}
      '${name})`;
}

function expandDeclaim(specifiers: Value[]): Value {
  for (const specifier of specifiers) checkFinite(specifier, 'declaration');
  const proclamations = specifiers.map((specifier) => lisp`(%declaim '${specifier})`);
  return lisp`(eval-when (:compile-toplevel :load-toplevel :execute) ${splice(proclamations)})`;
}

function expandMultipleValueBind([names, form, ...body]: Value[]): Value {
  const variables = properElements(names, 'variable list');
  const others = temporary('OTHERS');
  return lisp`
    (multiple-value-call
      #'(lambda (&optional ${splice(variables)} &rest ${others}) (declare (ignore ${others})) ${splice(body)})
      ${form})`;
}

const SMALL_VALUE_INDEX = 8;

function expandNthValue([index, form]: Value[]): Value {
  if (typeof index !== 'number' || index < 0 || index > SMALL_VALUE_INDEX) {
    return lisp`(nth ${index} (multiple-value-list ${form}))`;
  }
  const skipped = Array.from({ length: index }, () => temporary('SKIPPED'));
  const value = temporary('VALUE');
  return lisp`
    (multiple-value-bind (${splice(skipped)} ${value}) ${form}
      (declare (ignore ${splice(skipped)}))
      ${value})`;
}

/** In the order of their bits. The last two never trap. */
const FLOAT_TRAPS = ['OVERFLOW', 'INVALID', 'DIVIDE-BY-ZERO', 'UNDERFLOW', 'INEXACT'];

function expandWithFloatTrapsMasked([traps, ...body]: Value[]): Value {
  let mask = 0;
  for (const trap of properElements(traps, 'list of traps')) {
    const bit = FLOAT_TRAPS.findIndex((name) => keyword(name) === trap);
    mask |= bit < 0 ? syntaxError('~s is not a float trap.', trap) : 1 << bit;
  }
  return lisp`(let ((%masked-float-traps (logior %masked-float-traps ${mask}))) ${splice(body)})`;
}

export const definitionMacros: MacroEntry[] = [
  ['defun', 2, Infinity, expandDefun],
  ['defvar', 1, 3, (args) => defineVariable('special', false)(args)],
  ['defparameter', 2, 3, (args) => defineVariable('special', true)(args)],
  ['ext:defglobal', 2, 3, (args) => defineVariable('global', false)(args)],
  ['defconstant', 2, 3, expandDefconstant],
  ['declaim', 0, Infinity, expandDeclaim],
  ['lambda', 1, Infinity, (_args, _environment, form) => lisp`#'${form}`],
  ['multiple-value-bind', 2, Infinity, expandMultipleValueBind],
  ['multiple-value-list', 1, 1, ([form]) => lisp`(multiple-value-call #'list ${form})`],
  ['nth-value', 2, 2, expandNthValue],
  ['ext:with-float-traps-masked', 1, Infinity, expandWithFloatTrapsMasked],
  // The compiler has its own rules for these three. The expansions are for code walkers.
  ['%defining', 1, Infinity, ([, ...forms]) => lisp`(progn ${splice(forms)})`],
  ['%named-lambda', 2, Infinity, ([, ...rest]) => lisp`#'(lambda ${splice(rest)})`],
  ['%truly-the', 2, 2, (args) => lisp`(the ${splice(args)})`],
];
