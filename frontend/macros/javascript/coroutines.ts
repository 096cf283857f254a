// Async functions, generators, and the loops that consume them.

import type { FunctionInterface } from '../../../ir/javascript.ts';
import {
  Cons,
  cl,
  elementsOf,
  LispSymbol,
  lisp,
  splice,
  sys,
  type Value,
} from '../../../runtime-js/index.ts';
import { Declarations } from '../../convert/declarations.ts';
import { blockNameOf, isForm, parseBody, temporary } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';

/** The symbols of a lambda list that are bound as special variables. */
function specialParameters(lambdaList: Value, declarations: Value[]): LispSymbol[] {
  const { specials } = new Declarations(declarations);
  return elementsOf(lambdaList)
    .flatMap((item) => (item instanceof Cons ? [item.car, elementsOf(item)[2]] : [item]))
    .map((head) => (head instanceof Cons ? elementsOf(head)[1] : head))
    .filter((name) => name instanceof LispSymbol)
    .filter((name) => name.kind === 'special' || specials.has(name));
}

/** The documentation, declarations and body of a function that `wrap` turns into a coroutine. */
export function rewrapBody(
  body: Value[],
  wrap: (forms: Value[], declarations: Value[]) => Value,
): Value[] {
  const { documentation, declarations, forms } = parseBody(body, true);
  return [...(documentation ? [documentation] : []), ...declarations, wrap(forms, declarations)];
}

export function task(forms: Value[]): Value {
  return lisp`(%start-task (%coroutine js:await ${splice(forms)}))`;
}

export function expandDefasync([name, lambdaList, ...body]: Value[]): Value {
  const wrap = (forms: Value[]) => task([lisp`(block ${blockNameOf(name)} ${splice(forms)})`]);
  return lisp`(defun ${name} ${lambdaList} ${splice(rewrapBody(body, wrap))})`;
}

export function expandAsyncLambda([lambdaList, ...body]: Value[]): Value {
  return lisp`(%with-js-signature (lambda ${lambdaList} ${splice(rewrapBody(body, task))}) nil)`;
}

export function expandDefgenerator([name, lambdaList, ...body]: Value[]): Value {
  const wrap = (forms: Value[], declarations: Value[]): Value => {
    const block = lisp`(block ${blockNameOf(name)} ${splice(forms)})`;
    const specials = specialParameters(lambdaList, declarations);
    if (specials.length === 0) return lisp`(%make-generator (%coroutine ext:yield ${block}))`;
    // The body runs after the call has returned, so it binds these again.
    const saved = specials.map((variable) => temporary(variable.name));
    const pairs = (names: Value[], values: Value[]) =>
      splice(names.map((each, index) => lisp`(${each} ${values[index]})`));
    return lisp`(%make-generator
                  (let (${pairs(saved, specials)})
                    (%coroutine ext:yield
                      (let (${pairs(specials, saved)})
                        (declare (special ${splice(specials)}))
                        ${block}))))`;
  };
  return lisp`(defun ${name} ${lambdaList} ${splice(rewrapBody(body, wrap))})`;
}

/** Tells from the source of a `defun` which of these macros wrote it. */
export function coroutineKind(parts: readonly Value[]): FunctionInterface['kind'] {
  const block = parts.at(-1);
  const last = isForm(block, cl('BLOCK')) ? elementsOf(block).at(-1) : undefined;
  if (isForm(last, sys('%START-TASK'))) return 'async';
  return isForm(last, sys('%MAKE-GENERATOR')) ? 'generator' : 'plain';
}

/** Gives `loop` the variable, the iterable and a body fit for a `let` of the variable. */
function iterationMacro(loop: (variable: Value, iterable: Value, body: Value[]) => Value) {
  return ([header, ...body]: Value[]): Value => {
    const [variable, iterable, result = null] = boundedElements(header, 2, 3, 'loop header');
    const { declarations, forms } = parseBody(body);
    const ignorable = lisp`(declare (ignorable ${variable}))`;
    const scope = [ignorable, ...declarations, lisp`(tagbody ${splice(forms)})`];
    return lisp`(block nil ${loop(variable, iterable, scope)} ${result})`;
  };
}

interface Protocol {
  start(iterable: Value): Value;
  next(state: Value): Value;
  close(state: Value): Value;
}

function loopOver(protocol: Protocol, variable: Value, iterable: Value, body: Value[]): Value {
  const [state, item, next] = ['ITERATION', 'ITEM', 'NEXT'].map(temporary);
  return lisp`(let ((${state} ${protocol.start(iterable)}))
                (unwind-protect
                    (tagbody ${next}
                      (let ((${item} ${protocol.next(state)}))
                        (unless (eq ${item} ${state})
                          (let ((${variable} ${item})) ${splice(body)})
                          (go ${next}))))
                  ${protocol.close(state)}))`;
}

export function iteratorLoop(variable: Value, iterable: Value, body: Value[]): Value {
  const protocol: Protocol = {
    start: (form) => lisp`(%start-iteration ${form})`,
    next: (state) => lisp`(%next-of-iteration ${state})`,
    close: (state) => lisp`(%close-iteration ${state})`,
  };
  return loopOver(protocol, variable, iterable, body);
}

function asyncIteratorLoop(variable: Value, iterable: Value, body: Value[]): Value {
  const protocol: Protocol = {
    start: (form) => lisp`(%start-async-iteration ${form})`,
    next: (state) => lisp`(%take-async-step ${state} (js:await (%request-async-step ${state})))`,
    close: (state) => lisp`(js:await (%close-iteration ${state}))`,
  };
  return loopOver(protocol, variable, iterable, body);
}

export function expandDoGenerator(args: Value[]): Value {
  return iterationMacro(
    (variable, iterable, body) =>
      lisp`(%consume ${iterable} #'(lambda (${variable}) ${splice(body)}))`,
  )(args);
}

/** Of `(%consume iterable #'(lambda (variable) . body))`, whose body is not really a function's. */
export function partsOfConsume([iterable, fn]: Value[]): Parameters<typeof iteratorLoop> {
  const [, parameters, ...body] = elementsOf(elementsOf(fn)[1]);
  return [elementsOf(parameters)[0], iterable, body];
}

export function expandDoAsyncIterable(args: Value[]): Value {
  return iterationMacro(asyncIteratorLoop)(args);
}
