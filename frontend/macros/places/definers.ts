import {
  Cons,
  cl,
  type LispSymbol,
  lisp,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { parseBody, properElements, syntaxError, temporary } from '../../syntax.ts';
import { operatorName, variableName } from '../control/forms.ts';
import { expanderLambda, globalDefinition } from '../lambda-lists/index.ts';
import { parsePattern, type Target } from '../lambda-lists/parse.ts';

export function expandDefineSetfExpander([name, lambdaList, ...body]: Value[]): Value {
  const expander = expanderLambda('macro', operatorName(name), lambdaList, body);
  const definition = lisp`(%define-setf-expander '${name} ${expander})`;
  return globalDefinition(name, cl('SETF'), parseBody(body, true).documentation, definition);
}

export function expandDefsetf([accessor, second, ...rest]: Value[]): Value {
  const name = operatorName(accessor);
  if (second !== null && !(second instanceof Cons)) {
    if (rest.length > 1) syntaxError('The short form of DEFSETF takes at most three arguments.');
    const definition = lisp`(%define-setf-updater '${name} '${operatorName(second)})`;
    return globalDefinition(name, cl('SETF'), rest[0] ?? null, definition);
  }
  if (rest.length === 0) syntaxError('The long form of DEFSETF needs a list of store variables.');
  const [stores, ...body] = rest;
  const storeCount = properElements(stores, 'list of store variables').map(variableName).length;
  const writer = expanderLambda('macro', name, new Cons(stores, second), body);
  const definition = lisp`(%define-setf-writer '${name} ${storeCount} ${writer})`;
  return globalDefinition(name, cl('SETF'), parseBody(body, true).documentation, definition);
}

export function expandDefineModifyMacro(args: Value[]): Value {
  const [name, lambdaList, operator, ...documentation] = args;
  const { required, optional, rest, keys, whole, auxiliary } = parsePattern(lambdaList, false);
  if (keys !== undefined || whole !== undefined || auxiliary.length > 0) {
    syntaxError('Only &OPTIONAL and &REST are allowed in the lambda list ~s.', lambdaList);
  }
  const targets: Target[] = [...required, ...optional.map(({ target }) => target)];
  const variables: LispSymbol[] = targets.map(variableName);
  const place = temporary('PLACE');
  const environment = temporary('ENVIRONMENT');
  return lisp`(defmacro ${name} (&environment ${environment} ${place} . ${lambdaList})
                ${splice(documentation)}
                (%expand-modify '${operator} ${place}
                                (list* ${splice(variables)} ${rest ?? null})
                                ${environment}))`;
}
