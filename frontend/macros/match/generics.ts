import {
  type Cons,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  list,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { predicateMethodsOf } from '../../../runtime-js/index.ts';
import { warnAt } from '../../diagnostics/report.ts';
import type { Environment } from '../../environment.ts';
import { blockNameOf, isForm, parseBody, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { formulaKey } from './formulas.ts';
import { helperName, show } from './keys.ts';
import { formulaOf } from './matchers.ts';
import { declaredParameters } from './methods.ts';
import { nextMethodUse, withNextMethod } from './next-method.ts';
import { checkedType } from './parts.ts';
import { matchSignature } from './patterns.ts';
import { dispatcherName, uncheckedDefinitions } from './scheduling.ts';
import { isWildcard, type Parameter, parseOptions, parseParameters } from './signature.ts';
import { argumentTerm, symbolsIn } from './terms.ts';

/** Makes some changes to a generic function, and sees that its dispatcher follows. */
function changing(name: Value, ...changes: Value[]): Value {
  return lisp`(progn
                (eval-when (:compile-toplevel :load-toplevel :execute) ${splice(changes)})
                (eval-when (:compile-toplevel) (%owe-dispatcher '${name}))
                (eval-when (:execute) (%rebuild-dispatcher '${name}))
                '${name})`;
}

function genericDefinition(name: Value, parameters: Parameter[], documentation: Value[]): Value {
  const variables = parameters.map(({ variable }) => temporary(variable.name));
  const types = parameters.map(({ pattern }, index) => lisp`(type ${pattern} ${variables[index]})`);
  const lambdaList = list(...parameters.map(({ variable, pattern }) => list(variable, pattern)));
  return lisp`(progn
                (declaim (ftype function ${dispatcherName(name)}) (notinline ${dispatcherName(name)}))
                (defun ${name} (${splice(variables)})
                  ${splice(documentation)}
                  (declare ${splice(types)})
                  (${dispatcherName(name)} ${splice(variables)}))
                ${changing(name, lisp`(%note-predicate-generic '${name} '${lambdaList})`)})`;
}

function checkParameterCount(name: Value, parameters: Parameter[]): void {
  const count = declaredParameters(name)?.length ?? parameters.length;
  if (count !== parameters.length) {
    syntaxError(
      'The generic function ~s takes ~a arguments, not ~a.',
      name,
      count,
      parameters.length,
    );
  }
}

export function expandDefgeneric(
  [name, lambdaList, ...options]: Value[],
  _: Environment,
  form: Cons,
): Value {
  const parameters = parseParameters(lambdaList);
  for (const { pattern } of parameters) checkedType(pattern);
  if (predicateMethodsOf(name).size > 0) checkParameterCount(name, parameters);
  const documentation = options.map((option) => {
    if (!isForm(option, keyword('DOCUMENTATION'))) syntaxError('Unknown option ~s.', option);
    return boundedElements(option, 2, 2, 'documentation option')[1];
  });
  uncheckedDefinitions(name, form);
  return genericDefinition(name, parameters, documentation);
}

/** A guard is compiled into the dispatcher, far from the place of its method. */
function checkGuardIsClosed(guard: Value, variables: LispSymbol[], environment: Environment): void {
  for (const symbol of symbolsIn(guard)) {
    const binding = variables.includes(symbol) ? undefined : environment.findVariable(symbol);
    const isLexical = binding !== undefined && binding.kind !== 'special';
    if (isLexical || environment.findFunction(symbol) !== undefined) {
      syntaxError('A guard cannot use ~s, which is bound around its method.', symbol);
    }
  }
}

export function expandDefmethod(
  [name, lambdaList, ...items]: Value[],
  environment: Environment,
  form: Cons,
): Value {
  const parameters = parseParameters(lambdaList);
  checkParameterCount(name, parameters);
  const { options, body } = parseOptions(items, 'when', 'name', 'overrides');
  const { when: guard = T, name: label = null, overrides = null } = options;
  if (label !== null && !(label instanceof LispSymbol))
    syntaxError('~s cannot name a method.', label);
  const args = parameters.map(({ variable }, index) => argumentTerm(index, variable));
  const alternatives = matchSignature(parameters, guard, args);
  const variables = [...alternatives[0].bindings.keys()];
  checkGuardIsClosed(guard, variables, environment);

  const method = helperName(name, 'METHOD', formulaKey(formulaOf(alternatives)));
  const { methods } = uncheckedDefinitions(name, form);
  if ((methods.get(method) ?? form) !== form) {
    warnAt(form, 'match-replaced-method', lispString(show(lambdaList)), name);
  }
  methods.set(method, form);

  const { declarations, forms } = parseBody(body, true);
  const use = nextMethodUse(forms, environment);
  const named = parameters.map(({ variable }) =>
    isWildcard(variable) ? lisp`'${variable}` : variable,
  );
  const [extra, inner] = withNextMethod(
    name,
    use,
    named,
    lisp`(block ${blockNameOf(name)} ${splice(forms)})`,
  );
  const untyped = parameters.map(({ variable }) => ({ variable, pattern: T }));
  return lisp`(progn
                ${declaredParameters(name) ? null : genericDefinition(name, untyped, [])}
                (defun ${method} (${splice(variables)} ${splice(extra)})
                  (declare (ignorable ${splice(variables)}))
                  ${splice(declarations)}
                  ${inner})
                ${changing(
                  name,
                  lisp`(%note-predicate-method '${method} '(${lambdaList} ${guard} ${overrides} ${use}))`,
                  lisp`(%add-predicate-method '${name} '${method} '${label})`,
                )})`;
}
