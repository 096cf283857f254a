import {
  Cons,
  cl,
  ext,
  keyword,
  lisp,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { symbolsIn } from '../../mentions.ts';
import { isForm, properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { deferInHandler } from './tail-restarts.ts';

/** Each attempt is a form whose value is an exit point to throw, or NIL to decline. */
function withCluster(condition: Value, attempts: Value[], body: Value[]): Value {
  const cluster = lisp`(lambda (${condition}) (or ${splice(attempts)}))`;
  return lisp`(let ((%handlers (cons ${cluster} %handlers))) (progn ${splice(body)}))`;
}

/** Ctrl-C is a condition within a form that has a handler for it by name. */
function admittingInterrupts(clauses: Value[], body: Value[], environment: Environment): Value[] {
  const types = list(...clauses.map((clause) => (clause as Cons).car));
  const isHandled = symbolsIn(types).has(ext('INTERACTIVE-INTERRUPT'));
  // A coroutine cannot be suspended from inside another function.
  if (!isHandled || environment.suspender !== null) return body;
  return [lisp`(%interruptibly (lambda () (progn ${splice(body)})))`];
}

/** Evaluating such a form later, or never, cannot be noticed. */
function lambdaExpressionOf(form: Value): Value | undefined {
  const operand = isForm(form, cl('FUNCTION')) && form.cdr instanceof Cons ? form.cdr.car : form;
  return isForm(operand, cl('LAMBDA')) ? operand : undefined;
}

function callLambdaHandler(lambda: Value, condition: Value): Value {
  const deferring = deferInHandler(lambda);
  if (deferring === lambda) return lisp`(progn (${lambda} ${condition}) nil)`;
  const outcome = temporary('OUTCOME');
  return lisp`(let ((${outcome} (${deferring} ${condition}))) (if (%exit-point-p ${outcome}) ${outcome}))`;
}

export function expandHandlerBind(
  [bindingList, ...body]: Value[],
  environment: Environment,
): Value {
  const condition = temporary('CONDITION');
  const evaluated: Value[] = [];
  const callHandler = (form: Value) => {
    const lambda = lambdaExpressionOf(form);
    if (lambda !== undefined) return callLambdaHandler(lambda, condition);
    const handler = temporary('HANDLER');
    evaluated.push(lisp`(${handler} ${form})`);
    return lisp`(progn (funcall ${handler} ${condition}) nil)`;
  };
  const clauses = properElements(bindingList, 'list of handler bindings');
  const attempts = clauses.map((binding) => {
    const [type, form] = boundedElements(binding, 2, 2, 'handler binding');
    return lisp`(if (typep ${condition} '${type}) ${callHandler(form)})`;
  });
  if (attempts.length === 0) return lisp`(let () (progn ${splice(body)}))`;
  const forms = admittingInterrupts(clauses, body, environment);
  return lisp`(let (${splice(evaluated)}) ${withCluster(condition, attempts, forms)})`;
}

/** Makes a clause's body, given a form for the condition or the list of arguments. */
export type ClauseBody = (value: Value) => Value;

/** `choiceForm` gives the index of a clause consed onto the value for it. */
export function dispatchOnChoice(clauses: readonly ClauseBody[], choiceForm: Value): Value {
  const choice = temporary('CHOICE');
  const dispatch = clauses
    .map((clause) => clause(lisp`(cdr ${choice})`))
    .reduceRight((rest, body, index) => lisp`(if (eql (car ${choice}) ${index}) ${body} ${rest})`);
  return lisp`(let ((${choice} (%truly-the cons ${choiceForm})))
                (declare (ignorable ${choice}))
                ${dispatch})`;
}

/** One exit point serves all the clauses. Nothing throws to its tag. */
export function withClauseExit(form: Value): Value {
  return lisp`(catch '%clause-exit ${form})`;
}

/** `form` returns normally, or its innermost exit point is thrown with the choice of a clause. */
export function withClauses(clauses: readonly ClauseBody[], form: Value): Value {
  const done = temporary('DONE');
  const choice = withClauseExit(lisp`(return-from ${done} ${form})`);
  return lisp`(block ${done} ${dispatchOnChoice(clauses, choice)})`;
}

function handlerClause([, variables, ...body]: Value[]): ClauseBody {
  const bound = boundedElements(variables, 0, 1, 'handler-case variable list');
  return (condition) =>
    lisp`(let (${splice(bound.map((variable) => lisp`(${variable} ${condition})`))})
           ${splice(body)})`;
}

export function expandHandlerCase(
  [form, ...clauseForms]: Value[],
  environment: Environment,
): Value {
  const clauses = clauseForms.map((clause) =>
    boundedElements(clause, 2, Infinity, 'handler-case clause'),
  );
  const handled = clauses.filter(([type]) => type !== keyword('NO-ERROR'));
  const [noError, extra] = clauses.filter((clause) => !handled.includes(clause));
  if (extra !== undefined) syntaxError('HANDLER-CASE has more than one :NO-ERROR clause.');
  const finish = (values: Value): Value => {
    if (noError === undefined) return values;
    const [, lambdaList, ...body] = noError;
    // A coroutine cannot be suspended from inside another function.
    return environment.suspender === null
      ? lisp`(multiple-value-call (lambda ${lambdaList} ${splice(body)}) ${values})`
      : lisp`(destructuring-bind ${lambdaList} (multiple-value-list ${values}) ${splice(body)})`;
  };
  if (handled.length === 0) return lisp`(let () ${finish(form)})`;
  const [condition, exit] = ['CONDITION', 'EXIT'].map(temporary);
  const attempts = handled.map(
    ([type], index) =>
      lisp`(if (typep ${condition} '${type}) (%choose-clause ${exit} ${index} ${condition}))`,
  );
  const forms = admittingInterrupts(clauseForms, [form], environment);
  const guarded = lisp`(let ((${exit} (%innermost-exit))) ${withCluster(condition, attempts, forms)})`;
  return withClauses(handled.map(handlerClause), finish(guarded));
}

export function expandIgnoreErrors(body: Value[]): Value {
  const condition = temporary('CONDITION');
  return lisp`(handler-case (progn ${splice(body)}) (error (${condition}) (values nil ${condition})))`;
}
