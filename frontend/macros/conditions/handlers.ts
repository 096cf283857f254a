import { Cons, cl, keyword, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { isForm, properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { deferInHandler } from './tail-restarts.ts';

/** Each attempt is a form whose value is a transfer, or NIL to decline. */
function withCluster(condition: Value, attempts: Value[], body: Value[]): Value {
  const cluster = lisp`(lambda (${condition}) (or ${splice(attempts)}))`;
  return lisp`(let ((%handlers (cons ${cluster} %handlers))) (progn ${splice(body)}))`;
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
  return lisp`(let ((${outcome} (${deferring} ${condition}))) (if (%transferp ${outcome}) ${outcome}))`;
}

export function expandHandlerBind([bindingList, ...body]: Value[]): Value {
  const condition = temporary('CONDITION');
  const evaluated: Value[] = [];
  const callHandler = (form: Value) => {
    const lambda = lambdaExpressionOf(form);
    if (lambda !== undefined) return callLambdaHandler(lambda, condition);
    const handler = temporary('HANDLER');
    evaluated.push(lisp`(${handler} ${form})`);
    return lisp`(progn (funcall ${handler} ${condition}) nil)`;
  };
  const attempts = properElements(bindingList, 'list of handler bindings').map((binding) => {
    const [type, form] = boundedElements(binding, 2, 2, 'handler binding');
    return lisp`(if (typep ${condition} '${type}) ${callHandler(form)})`;
  });
  if (attempts.length === 0) return lisp`(let () (progn ${splice(body)}))`;
  return lisp`(let (${splice(evaluated)}) ${withCluster(condition, attempts, body)})`;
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

/**
 * Control comes back to one block whichever clause is chosen, so that there is one exit point.
 * `establish` is given a function that makes the form that leaves for a clause with a value.
 */
export function withClauseExits(
  clauses: readonly ClauseBody[],
  establish: (leave: (index: number, value: Value) => Value) => Value,
): Value {
  const [done, chosen] = ['DONE', 'CHOSEN'].map(temporary);
  const leave = (index: number, value: Value) =>
    lisp`(return-from ${chosen} (cons ${index} ${value}))`;
  const choice = lisp`(block ${chosen} (return-from ${done} ${establish(leave)}))`;
  return lisp`(block ${done} ${dispatchOnChoice(clauses, choice)})`;
}

function handlerClause([, variables, ...body]: Value[]): ClauseBody {
  const bound = boundedElements(variables, 0, 1, 'handler-case variable list');
  return (condition) =>
    lisp`(let (${splice(bound.map((variable) => lisp`(${variable} ${condition})`))})
           ${splice(body)})`;
}

export function expandHandlerCase([form, ...clauseForms]: Value[]): Value {
  const clauses = clauseForms.map((clause) =>
    boundedElements(clause, 2, Infinity, 'handler-case clause'),
  );
  const handled = clauses.filter(([type]) => type !== keyword('NO-ERROR'));
  const [noError, extra] = clauses.filter((clause) => !handled.includes(clause));
  if (extra !== undefined) syntaxError('HANDLER-CASE has more than one :NO-ERROR clause.');
  const condition = temporary('CONDITION');
  const establish = (leave: (index: number, value: Value) => Value) => {
    const tests = handled.map(
      ([type], index) =>
        lisp`(if (typep ${condition} '${type}) (%make-transfer (lambda () ${leave(index, condition)})))`,
    );
    const guarded = tests.length === 0 ? form : withCluster(condition, tests, [form]);
    if (noError === undefined) return guarded;
    return lisp`(multiple-value-call (lambda ${splice(noError.slice(1))}) ${guarded})`;
  };
  if (handled.length === 0) return lisp`(let () ${establish(() => null)})`;
  return withClauseExits(handled.map(handlerClause), establish);
}

export function expandIgnoreErrors(body: Value[]): Value {
  const condition = temporary('CONDITION');
  return lisp`(handler-case (progn ${splice(body)}) (error (${condition}) (values nil ${condition})))`;
}
