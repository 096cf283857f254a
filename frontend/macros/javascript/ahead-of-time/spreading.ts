// Spreading into calls, arrays and objects, and taking objects apart.

import {
  Cons,
  cl,
  elementsOf,
  javascriptName,
  LispSymbol,
  lisp,
  lispString,
  splice,
  symbolNamed,
  type Value,
} from '../../../../runtime-js/index.ts';
import type { Transform } from '../../../macro-table.ts';
import { isForm, properElements, syntaxError, temporary } from '../../../syntax.ts';
import { boundedElements } from '../../control/forms.ts';
import { describedArguments, describingCallbacks } from '../signatures.ts';

export function isSpread(form: Value): boolean {
  return isForm(form, symbolNamed('js:spread'));
}

export const spreading: Transform = (args, environment, form) => {
  if (!args.some(isSpread)) return describingCallbacks(args, environment, form);
  const callee = form.car === cl('FUNCALL') ? elementsOf(form)[1] : lisp`#'${form.car}`;
  const spreader =
    form.car === symbolNamed('js:object') ? lisp`%spread-properties` : lisp`%spread-items`;
  const parts = describedArguments(args, environment).map((arg) =>
    isSpread(arg)
      ? lisp`(${spreader} ${boundedElements(arg, 2, 2, 'spread')[1]})`
      : lisp`(list ${arg})`,
  );
  return lisp`(apply ${callee} (append ${splice(parts)}))`;
};

/** `variable`, `(variable key)` or `(variable key default)`. */
function propertyBinding(clause: Value, object: Value): Value {
  const [variable, given, initial] =
    clause instanceof Cons ? boundedElements(clause, 2, 3, 'property binding') : [clause];
  if (!(variable instanceof LispSymbol)) return syntaxError('~s is not a variable.', variable);
  const read = lisp`(js:ref ${object} ${given ?? lispString(javascriptName(variable))})`;
  if (initial === undefined) return lisp`(${variable} ${read})`;
  const [value, which] = ['VALUE', 'WHICH'].map(temporary);
  return lisp`(${variable} (multiple-value-bind (${value} ${which}) ${read}
                             (if (eq ${which} js:undefined) ${initial} ${value})))`;
}

export function expandWithProperties([clauses, form, ...body]: Value[]): Value {
  const object = temporary('OBJECT');
  const bindings = properElements(clauses, 'list of bindings').map((clause) =>
    propertyBinding(clause, object),
  );
  return lisp`(let ((${object} ${form}))
                (declare (ignorable ${object}))
                (let* (${splice(bindings)}) ${splice(body)}))`;
}
