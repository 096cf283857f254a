import { Cons, cl, lisp, list, splice, type Value } from '../../../runtime-js/core/index.ts';
import { isForm, parseBody, properElements, temporary } from '../../syntax.ts';
import { boundedElements, variableName } from './forms.ts';

/** A body with tags gets a `tagbody` of its own, which keeps the loop around it simple. */
function statements(forms: Value[]): Value[] {
  return forms.every((form) => form instanceof Cons) ? forms : [lisp`(tagbody ${splice(forms)})`];
}

function repeatUntil(test: Value, body: Value[]): Value {
  const next = temporary('NEXT');
  const end = temporary('END');
  return lisp`(tagbody ${next} (if ${test} (go ${end})) ${splice(body)} (go ${next}) ${end})`;
}

export function expandDo(order: 'parallel' | 'sequential', args: Value[]): Value {
  const [specifiers, endClause, ...body] = args;
  const variables = properElements(specifiers, 'variable list').map((specifier) =>
    specifier instanceof Cons ? boundedElements(specifier, 1, 3, 'step specifier') : [specifier],
  );
  const bindings = variables.map(([name, initial = null]) => list(variableName(name), initial));
  const steps = variables.flatMap(([name, , step]) => (step === undefined ? [] : [name, step]));
  const [test, ...results] = boundedElements(endClause, 1, Infinity, 'end test clause');
  const { declarations, forms } = parseBody(body);
  const assign = cl(order === 'parallel' && steps.length > 2 ? 'PSETQ' : 'SETQ');
  const stepping = steps.length === 0 ? [] : [list(assign, ...steps)];
  return lisp`(block nil
                (${cl(order === 'parallel' ? 'LET' : 'LET*')} (${splice(bindings)})
                  ${splice(declarations)}
                  ${repeatUntil(test, [...statements(forms), ...stepping])}
                  ${splice(results)}))`;
}

/** The variable is NIL in the result form, whatever the type of the list's elements. */
function specialsOf(declarations: Value[]): Value {
  const specials = declarations
    .flatMap((declaration) => properElements(declaration, 'declaration').slice(1))
    .filter((specifier) => isForm(specifier, cl('SPECIAL')));
  return lisp`(declare ${splice(specials)})`;
}

export function expandDolist([header, ...body]: Value[]): Value {
  const [name, items, result = null] = boundedElements(header, 2, 3, 'DOLIST header');
  const variable = variableName(name);
  const { declarations, forms } = parseBody(body);
  const rest = temporary('REST');
  const ignorable = lisp`(declare (ignorable ${variable}))`;
  const visit = lisp`(let ((${variable} (car ${rest})))
                       ${ignorable}
                       ${splice(declarations)}
                       (setq ${rest} (cdr ${rest}))
                       ${splice(statements(forms))})`;
  const finish =
    result === null
      ? []
      : [lisp`(let ((${variable} nil)) ${ignorable} ${specialsOf(declarations)} ${result})`];
  return lisp`(block nil
                (let ((${rest} ${items})) ${repeatUntil(lisp`(endp ${rest})`, [visit])})
                ${splice(finish)})`;
}

export function expandDotimes([header, ...body]: Value[]): Value {
  const [name, count, ...result] = boundedElements(header, 2, 3, 'DOTIMES header');
  const variable = variableName(name);
  const { declarations, forms } = parseBody(body);
  const limit = typeof count === 'number' ? count : temporary('COUNT');
  const limitBinding = limit === count ? [] : [lisp`(${limit} (the integer ${count}))`];
  const step = lisp`(setq ${variable} (+ ${variable} 1))`;
  return lisp`(block nil
                (let (${splice(limitBinding)} (${variable} 0))
                  ${splice(declarations)}
                  ${repeatUntil(lisp`(>= ${variable} ${limit})`, [...statements(forms), step])}
                  ${splice(result)}))`;
}

export function expandProg(binder: Value, [bindings, ...body]: Value[]): Value {
  const { declarations, forms } = parseBody(body);
  return lisp`(block nil (${binder} ${bindings} ${splice(declarations)} (tagbody ${splice(forms)})))`;
}
