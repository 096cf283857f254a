import {
  Cons,
  elementsOf,
  isProperList,
  LispSymbol,
  lisp,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { isSpecialOperator } from '../../convert/operators.ts';
import type { Environment } from '../../environment.ts';
import { expandOnce, findMacro } from '../../expand.ts';
import { constantValue, properElements, temporary } from '../../syntax.ts';

/** The argument forms of a call to a global function. Any other form has none. */
function callArguments(form: Value, environment: Environment): Value[] {
  if (!(form instanceof Cons && form.car instanceof LispSymbol && isProperList(form))) return [];
  const name = form.car;
  const isOther =
    isSpecialOperator(name) || findMacro(name, environment) || environment.findFunction(name);
  return isOther ? [] : elementsOf(form.cdr);
}

/** As in SBCL, the default message shows the values of the test's arguments. */
function explainedTest(
  test: Value,
  environment: Environment,
  retry: (failure: Value) => Value,
): Value {
  const args = callArguments(test, environment);
  const isConstant = (form: Value) => constantValue(form) !== undefined;
  const isPlain = args.every(
    (form) =>
      isConstant(form) ||
      (form instanceof LispSymbol && expandOnce(form, environment) === undefined),
  );
  const operands = args.map((form) => (isPlain || isConstant(form) ? form : temporary('ARGUMENT')));
  const bindings = args.flatMap((form, index) =>
    operands[index] === form ? [] : [lisp`(${operands[index]} ${form})`],
  );
  const shown = args.flatMap((form, index) =>
    isConstant(form) ? [] : [lisp`'${form}`, operands[index]],
  );
  const call = isPlain ? test : lisp`(${(test as Cons).car} ${splice(operands)})`;
  const failure = lisp`(%assertion-failure '${test} ${splice(shown)})`;
  return lisp`(let (${splice(bindings)}) (if ${call} nil ${retry(failure)}))`;
}

export function expandAssert(
  [test, places = null, ...designator]: Value[],
  environment: Environment,
): Value {
  const start = temporary('RETRY');
  const corrections = properElements(places, 'list of places').map(
    (place) => lisp`(setf ${place} (%assertion-value '${place} ${place}))`,
  );
  const retry = (failure: Value) => lisp`(progn ${failure} ${splice(corrections)} (go ${start}))`;
  const attempt =
    designator.length === 0
      ? explainedTest(test, environment, retry)
      : lisp`(if ${test} nil ${retry(lisp`(%assertion-error ${splice(designator)})`)})`;
  return lisp`(tagbody ${start} ${attempt})`;
}

export function expandCheckType([place, type, description = null]: Value[]): Value {
  const [retry, value] = ['RETRY', 'VALUE'].map(temporary);
  return lisp`(tagbody ${retry}
                (let ((${value} ${place}))
                  (unless (typep ${value} '${type})
                    (setf ${place} (%check-type-failure ${value} '${type} '${place} ${description}))
                    (go ${retry}))))`;
}
