import { type LispSymbol, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { blockNameOf, parseBody, parseFunctionName, temporary } from '../../syntax.ts';
import { Destructurer } from './destructure.ts';
import { parsePattern } from './parse.ts';

/** A `%named-lambda` form that takes a form and an environment. */
export function expanderLambda(
  kind: 'macro' | 'compiler-macro' | 'type',
  name: Value,
  lambdaList: Value,
  body: Value[],
): Value {
  const pattern = parsePattern(lambdaList, true);
  const { declarations, documentation, forms } = parseBody(body, true);
  const form = temporary('FORM');
  const environment = temporary('ENVIRONMENT');
  const operator = parseFunctionName(name).name;
  const destructurer = new Destructurer(operator, kind === 'type' ? lisp`'*` : null);
  if (pattern.environment !== undefined) destructurer.bind(pattern.environment, environment);
  if (pattern.whole !== undefined) destructurer.bind(pattern.whole, form);
  destructurer.bindElements(pattern, argumentsOf(kind, form));
  const block = lisp`(block ${blockNameOf(name)} ${splice(forms)})`;
  return lisp`(%named-lambda ${name} (${form} ${environment})
                ${splice(documentation === null ? [] : [documentation])}
                (declare (ignorable ${environment}))
                ${destructurer.wrap(declarations, [block])})`;
}

function argumentsOf(kind: string, form: LispSymbol): Value {
  if (kind === 'compiler-macro') return lisp`(%compiler-macro-arguments ${form})`;
  return kind === 'type' ? lisp`(if (consp ${form}) (cdr ${form}) nil)` : lisp`(cdr ${form})`;
}

/** Makes `definition` take effect at compile time too. It must return the name. */
export function globalDefinition(
  name: Value,
  documentationType: Value,
  documentation: Value,
  definition: Value,
): Value {
  const documenting =
    documentation === null
      ? []
      : [lisp`(%set-documentation '${name} '${documentationType} ${documentation})`];
  return lisp`(progn
                ${splice(documenting)}
                (eval-when (:compile-toplevel :load-toplevel :execute) ${definition}))`;
}
