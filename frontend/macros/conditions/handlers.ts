import { Cons, cl, keyword, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { isForm, properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';

function withCluster(condition: Value, tests: Value[], body: Value[]): Value {
  const cluster = lisp`(lambda (${condition}) ${splice(tests)} nil)`;
  return lisp`(let ((%handlers (cons ${cluster} %handlers))) (progn ${splice(body)}))`;
}

/** Evaluating such a form later, or never, cannot be noticed. */
function isLambdaForm(form: Value): boolean {
  const operand = isForm(form, cl('FUNCTION')) && form.cdr instanceof Cons ? form.cdr.car : form;
  return isForm(operand, cl('LAMBDA'));
}

export function expandHandlerBind([bindingList, ...body]: Value[]): Value {
  const condition = temporary('CONDITION');
  const evaluated: Value[] = [];
  const tests = properElements(bindingList, 'list of handler bindings').map((binding) => {
    const [type, form] = boundedElements(binding, 2, 2, 'handler binding');
    const handler = isLambdaForm(form) ? form : temporary('HANDLER');
    if (handler !== form) evaluated.push(lisp`(${handler} ${form})`);
    return lisp`(if (typep ${condition} '${type}) (funcall ${handler} ${condition}))`;
  });
  if (tests.length === 0) return lisp`(let () (progn ${splice(body)}))`;
  return lisp`(let (${splice(evaluated)}) ${withCluster(condition, tests, body)})`;
}

/**
 * Control comes back to one block whichever clause is chosen, so that there is one exit point.
 * `establish` is given a function that makes the form that leaves for a clause with a value.
 */
export function withClauseExits(
  clauses: readonly ((value: Value) => Value)[],
  establish: (leave: (index: number, value: Value) => Value) => Value,
): Value {
  const [done, chosen, choice, result] = ['DONE', 'CHOSEN', 'CHOICE', 'RESULT'].map(temporary);
  const hasChoice = clauses.length > 1;
  const leave = (index: number, value: Value) =>
    lisp`(return-from ${chosen} ${hasChoice ? lisp`(cons ${index} ${value})` : value})`;
  const bodies = clauses.map((clause) => clause(hasChoice ? lisp`(cdr ${result})` : result));
  const dispatch = bodies.reduceRight(
    (rest, body, index) => lisp`(if (eql ${choice} ${index}) ${body} ${rest})`,
  );
  return lisp`(block ${done}
                (let* ((${result} (block ${chosen} (return-from ${done} ${establish(leave)})))
                       ${splice(hasChoice ? [lisp`(${choice} (car ${result}))`] : [])})
                  (declare (ignorable ${result}))
                  ${dispatch}))`;
}

function handlerClause([, variables, ...body]: Value[]): (condition: Value) => Value {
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
      ([type], index) => lisp`(if (typep ${condition} '${type}) ${leave(index, condition)})`,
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
