import {
  Cons,
  cl,
  elementsOf,
  isProperList,
  isString,
  isSymbol,
  keyword,
  type LispSymbol,
  lisp,
  splice,
  sys,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { stringText } from '../../../runtime-js/index.ts';
import type { Environment } from '../../environment.ts';
import { expandFully } from '../../expand.ts';
import { properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements, pairsOf } from '../control/forms.ts';
import { type ClauseBody, dispatchOnChoice, withClauseExit, withClauses } from './handlers.ts';

const OPTIONS = ['REPORT', 'INTERACTIVE', 'TEST'];

function checkRestartName(name: Value): void {
  if (!isSymbol(name)) syntaxError('~s cannot name a restart.', name);
}

function withRestartObjects(restarts: Value[], body: Value[]): Value {
  return lisp`(let ((%restarts (list* ${splice(restarts)} %restarts))) (progn ${splice(body)}))`;
}

export function expandRestartBind([bindingList, ...body]: Value[]): Value {
  const keys: Value[] = OPTIONS.map((option) => keyword(`${option}-FUNCTION`));
  const restarts = properElements(bindingList, 'list of restart bindings').map((binding) => {
    const [name, action, ...rest] = boundedElements(binding, 2, Infinity, 'restart binding');
    checkRestartName(name);
    const options = pairsOf('a restart binding', rest).map(([key, form]) => {
      if (!keys.includes(key)) syntaxError('~s is not an option of RESTART-BIND.', key);
      return { key, form, variable: temporary('OPTION') };
    });
    const actionVariable = temporary('ACTION');
    const values = keys.map(
      (key) => options.find((option) => option.key === key)?.variable ?? null,
    );
    return lisp`(let ((${actionVariable} ${action})
                      ${splice(options.map(({ variable, form }) => lisp`(${variable} ${form})`))})
                  (%make-restart '${name} ${actionVariable} ${splice(values)}))`;
  });
  return withRestartObjects(restarts, body);
}

interface RestartClause {
  readonly name: Value;
  /** Forms for the report, the interactive function and the test. */
  readonly options: Value[];
  readonly body: ClauseBody;
}

function parseRestartClause(clause: Value): RestartClause {
  const [name, lambdaList, ...body] = boundedElements(clause, 2, Infinity, 'restart-case clause');
  checkRestartName(name);
  const keys: Value[] = OPTIONS.map(keyword);
  const options: Value[] = [null, null, null];
  while (body.length >= 2 && keys.includes(body[0])) {
    const [key, value] = body.splice(0, 2);
    options[keys.indexOf(key)] ??= value === null || isString(value) ? value : lisp`#'${value}`;
  }
  return {
    name,
    options,
    body: (args) => lisp`(destructuring-bind ${lambdaList} ${args} ${splice(body)})`,
  };
}

interface SignallingCall {
  readonly operator: LispSymbol;
  readonly args: Value[];
}

function signallingCall(form: Value, environment: Environment): SignallingCall | undefined {
  const call = expandFully(form, environment);
  if (!(call instanceof Cons && isProperList(call))) return undefined;
  const operator = ['ERROR', 'CERROR', 'SIGNAL', 'WARN'].map(cl).find((name) => name === call.car);
  if (operator === undefined || environment.findFunction(operator)) return undefined;
  const args = elementsOf(call.cdr);
  return args.length < (operator === cl('CERROR') ? 2 : 1) ? undefined : { operator, args };
}

/** Ties the innermost `count` restarts to the condition that the call signals. */
function associating({ operator, args }: SignallingCall, count: number): Value {
  const isContinuable = operator === cl('CERROR');
  const condition = temporary('CONDITION');
  const variables = isContinuable ? args.map(() => temporary('ARGUMENT')) : [];
  const bindings = variables.map((variable, index) => lisp`(${variable} ${args[index]})`);
  const designator = isContinuable ? variables.slice(1) : args;
  const operands = [...variables.slice(0, 1), condition, ...variables.slice(2)];
  return lisp`(let* (${splice(bindings)}
                     (${condition} (${sys(`%${operator.name}-CONDITION`)} ${splice(designator)}))
                     (%condition-restarts (%associate-restarts ${condition} ${count})))
                (${operator} ${splice(operands)}))`;
}

export function expandRestartCase(
  [form, ...clauseForms]: Value[],
  environment: Environment,
): Value {
  const clauses = clauseForms.map(parseRestartClause);
  if (clauses.length === 0) return lisp`(let () ${form})`;
  const bodies = clauses.map(({ body }) => body);
  const restarts = clauses.map(
    ({ name, options }, index) => lisp`(%make-clause-restart '${name} ${index} ${splice(options)})`,
  );
  const call = signallingCall(form, environment);
  if (call?.operator !== cl('ERROR')) {
    const guarded = call ? associating(call, clauses.length) : form;
    return withClauses(bodies, withRestartObjects(restarts, [guarded]));
  }
  const signalling = lisp`(%error-in-restart-case (%error-condition ${splice(call.args)}) ${clauses.length})`;
  const outcome = withClauseExit(withRestartObjects(restarts, [signalling]));
  return dispatchOnChoice(bodies, lisp`(%finish-exit ${outcome})`);
}

export function expandWithSimpleRestart([header, ...body]: Value[]): Value {
  const [name, ...message] = boundedElements(header, 2, Infinity, 'simple restart');
  const stream = temporary('STREAM');
  const [control] = message;
  const isPlain = message.length === 1 && isString(control) && !stringText(control).includes('~');
  const report = isPlain
    ? control
    : lisp`(lambda (${stream}) (format ${stream} ${splice(message)}))`;
  return lisp`(restart-case (progn ${splice(body)}) (${name} () :report ${report} (values nil t)))`;
}

export function expandWithConditionRestarts([condition, restarts, ...body]: Value[]): Value {
  return lisp`(let ((%condition-restarts (acons ${condition} ${restarts} %condition-restarts)))
                (progn ${splice(body)}))`;
}
