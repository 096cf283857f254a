import {
  arrayToList,
  Cons,
  cl,
  elementsOf,
  globalMacros,
  hooks,
  isKeyword,
  keyword,
  LispSymbol,
  lisp,
  list,
  splice,
  sys,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  initargValue,
  isLambdaListKeyword,
  isTranslatableOperator,
  METHOD_ARGUMENTS,
  methodCaller,
} from '../../../runtime-js/index.ts';
import type { Environment } from '../../environment.ts';
import { symbolsIn } from '../../mentions.ts';
import { isForm, parseBody, properElements, syntaxError, temporary } from '../../syntax.ts';
import { allowingOtherKeys, someAtom } from './method-body.ts';

function checkOptions(options: Value[], names: string[]): void {
  const isValid = (item: Value, index: number) =>
    index % 2 === 1 || (isKeyword(item) && names.includes(item.name));
  if (options.length % 2 !== 0 || !options.every(isValid)) {
    syntaxError('~s are not valid options in DEFINE-METHOD-COMBINATION.', arrayToList(options));
  }
}

function needsCompiler(atom: Value): boolean {
  if (!(atom instanceof LispSymbol) || isTranslatableOperator(atom)) return false;
  return atom === cl('DECLARE') || globalMacros.has(atom) || hooks.isOperator?.(atom) === true;
}

/** Whether quoted data in a form, outside any commas, has operators that need the compiler. */
function quotesOperators(form: Value, isQuoted = false, seen = new Set<Value>()): boolean {
  if (!(form instanceof Cons)) return isQuoted && needsCompiler(form);
  if (isForm(form, cl('QUOTE')) && !isQuoted) return someAtom(form.cdr, needsCompiler);
  const marker =
    form.car instanceof LispSymbol && form.car.home === sys('%QUASIQUOTE').home
      ? form.car.name
      : '';
  const inner = marker === '%QUASIQUOTE' || (isQuoted && !marker.startsWith('%UNQUOTE'));
  for (let rest: Value = form; rest instanceof Cons && !seen.has(rest); rest = rest.cdr) {
    seen.add(rest);
    if (!(marker && rest === form) && quotesOperators(rest.car, inner, seen)) return true;
  }
  return false;
}

/** `compilerNeeded` makes the program mention `eval`, so that the compiler is linked. */
function definition(
  name: Value,
  form: Value,
  documentation: Value,
  compilerNeeded: boolean,
): Value {
  const extras = compilerNeeded ? [lisp`(fdefinition 'eval)`] : [];
  if (documentation)
    extras.push(lisp`(%set-documentation '${name} 'method-combination ${documentation})`);
  return lisp`(%defining (${name}) ${splice(extras)} ${form})`;
}

function shortForm(name: Value, options: Value[]): Value {
  checkOptions(options, ['OPERATOR', 'DOCUMENTATION', 'IDENTITY-WITH-ONE-ARGUMENT']);
  const operator = initargValue(options, 'OPERATOR') ?? name;
  const isIdentity = initargValue(options, 'IDENTITY-WITH-ONE-ARGUMENT') ?? null;
  const form = lisp`(%define-short-combination '${name} '${operator} '${isIdentity})`;
  return definition(
    name,
    form,
    initargValue(options, 'DOCUMENTATION') ?? null,
    needsCompiler(operator),
  );
}

function parseGroup(specifier: Value): { variable: Value; selector: Value; options: Value[] } {
  const [variable, ...rest] = properElements(specifier, 'method group specifier');
  const end = rest.findIndex(isKeyword);
  const patterns = end < 0 ? rest : rest.slice(0, end);
  const options = rest.slice(patterns.length);
  if (patterns.length === 0)
    syntaxError('The method group ~s has no qualifier pattern.', specifier);
  checkOptions(options, ['DESCRIPTION', 'ORDER', 'REQUIRED']);
  const isPredicate = patterns[0] instanceof LispSymbol && patterns[0] !== cl('*');
  return {
    variable,
    selector: isPredicate ? lisp`#'${patterns[0]}` : lisp`'${arrayToList(patterns)}`,
    options,
  };
}

function variablesOf(parameter: Value): Value[] {
  if (!(parameter instanceof Cons)) return isLambdaListKeyword(parameter) ? [] : [parameter];
  const [head, , supplied] = elementsOf(parameter);
  return [head instanceof Cons ? elementsOf(head)[1] : head, ...(supplied ? [supplied] : [])];
}

/** Binds each variable of the `:arguments` option to a form that gives its value. */
function argumentBindings(lambdaList: Value[], generic: Value): Value[] {
  const items = [...lambdaList];
  const whole = items[0] === cl('&WHOLE') ? items.splice(0, 2)[1] : temporary('WHOLE');
  const takeSection = () => {
    const end = items.findIndex(isLambdaListKeyword);
    return items.splice(0, end < 0 ? items.length : end);
  };
  const required = takeSection();
  const optional = items[0] === cl('&OPTIONAL') && items.shift() ? takeSection() : [];
  const [parser, extra, requiredList, optionalList, restList] = [
    'PARSER',
    'EXTRA',
    'REQUIRED',
    'OPTIONAL',
    'REST',
  ].map(temporary);
  if (!items.includes(cl('&REST'))) items.unshift(cl('&REST'), extra);
  const variables = lambdaList.flatMap(variablesOf);
  const parse = lisp`
    (lambda (${whole} ${requiredList} ${optionalList} ${restList})
      (destructuring-bind (&optional ${splice(required)} &rest ${extra}) ${requiredList}
        (destructuring-bind (&optional ${splice(optional)} &rest ${extra}) ${optionalList}
          (destructuring-bind ${arrayToList(allowingOtherKeys(items))} ${restList}
            (list ${splice(variables)})))))`;
  return [
    list(parser, parse),
    ...variables.map(
      (variable, index) =>
        lisp`(${variable} (%method-argument-form ${generic} ${parser} ${index}))`,
    ),
  ];
}

function longForm(name: Value, [lambdaList, specifiers, ...rest]: Value[]): Value {
  const [generic, methods, options, groups] = [
    'GENERIC-FUNCTION',
    'METHODS',
    'OPTIONS',
    'GROUPS',
  ].map(temporary);
  const parsed = properElements(specifiers, 'list of method groups').map(parseGroup);
  const bindings: Value[] = [];
  for (; rest[0] instanceof Cons && isKeyword(rest[0].car); rest.shift()) {
    const [key, ...values] = properElements(rest[0], 'option');
    if (key === keyword('ARGUMENTS')) bindings.push(...argumentBindings(values, generic));
    else if (key === keyword('GENERIC-FUNCTION')) bindings.push(list(values[0], generic));
    else syntaxError('~s is not an option of DEFINE-METHOD-COMBINATION.', key);
  }
  bindings.push(
    lisp`(${groups} (%group-methods ${methods} ${splice(parsed.map((group) => group.selector))}))`,
  );
  for (const { variable, options: given } of parsed) {
    const order = initargValue(given, 'ORDER') ?? keyword('MOST-SPECIFIC-FIRST');
    const isRequired = initargValue(given, 'REQUIRED') ?? null;
    bindings.push(
      lisp`(${variable} (%finish-method-group (pop ${groups}) '${variable} ${order} '${isRequired}))`,
    );
  }
  const { declarations, documentation, forms } = parseBody(rest, true);
  const parameters = properElements(lambdaList, 'lambda list');
  if (!parameters.includes(cl('&AUX'))) parameters.push(cl('&AUX'));
  const form = lisp`
    (%define-long-combination '${name}
      (lambda (${generic} ${methods} ${options})
        (declare (ignorable ${generic}))
        (apply (lambda (${splice(parameters)} ${splice(bindings)})
                 (declare (ignorable ${splice(bindings.map((binding) => (binding as Cons).car))}))
                 ${splice(declarations)}
                 (block ${name} ${splice(forms)}))
               ${options})))`;
  // The effective method is put together at run time, where a build may have left `declaim` out.
  const proclamations = [...symbolsIn(arrayToList(forms))]
    .filter(({ kind }) => kind === 'special')
    .map((variable) => lisp`(%proclaim-special '${variable})`);
  return definition(
    name,
    lisp`(progn ${splice(proclamations)} ${form})`,
    documentation,
    forms.some((each) => quotesOperators(each)),
  );
}

export function expandDefineMethodCombination([name, ...rest]: Value[]): Value {
  if (!(name instanceof LispSymbol)) syntaxError('~s cannot name a method combination.', name);
  const isLong = rest.length > 0 && (rest[0] === null || rest[0] instanceof Cons);
  if (isLong && rest.length < 2)
    syntaxError('The method combination ~s has no method groups.', name);
  return isLong ? longForm(name, rest) : shortForm(name, rest);
}

export function expandCallMethod(
  [method, nextMethods = null]: Value[],
  environment: Environment,
): Value {
  if (environment.findVariable(METHOD_ARGUMENTS) === undefined) {
    return lisp`(error "CALL-METHOD is used outside an effective method.")`;
  }
  return lisp`(apply '${methodCaller(method, nextMethods)} ${METHOD_ARGUMENTS})`;
}
