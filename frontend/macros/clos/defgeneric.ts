import {
  arrayToList,
  Cons,
  cl,
  elementsOf,
  isKeyword,
  isString,
  isSymbol,
  keyword,
  LispSymbol,
  lisp,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { isLambdaListKeyword } from '../../../runtime-js/index.ts';
import { isSpecialOperator } from '../../convert/operators.ts';
import type { Environment } from '../../environment.ts';
import { isForm, parseFunctionName, properElements, syntaxError } from '../../syntax.ts';
import { expectGeneric } from './calls.ts';
import { methodDefinition } from './defmethod.ts';

const SECTIONS = ['', '&OPTIONAL', '&REST', '&KEY', '&ALLOW-OTHER-KEYS'];

function isValidParameter(item: Value, section: string): boolean {
  if (!(item instanceof Cons)) return item instanceof LispSymbol && item.kind !== 'constant';
  if (item.cdr !== null) return false;
  if (section === '&KEY' && item.car instanceof Cons) return elementsOf(item.car).length === 2;
  return (section === '&OPTIONAL' || section === '&KEY') && item.car instanceof LispSymbol;
}

function checkLambdaList(lambdaList: Value): void {
  let section = '';
  for (const item of properElements(lambdaList, 'lambda list')) {
    const isMarker = isLambdaListKeyword(item);
    const isValid = isMarker
      ? SECTIONS.indexOf(item.name) > SECTIONS.indexOf(section)
      : isValidParameter(item, section);
    if (!isValid)
      syntaxError(
        '~s is not allowed there in the generic function lambda list ~s.',
        item,
        lambdaList,
      );
    if (isMarker) section = item.name;
  }
}

const FORBIDDEN_DECLARATIONS = [
  'SPECIAL',
  'FTYPE',
  'FUNCTION',
  'INLINE',
  'NOTINLINE',
  'DECLARATION',
];

function checkDeclaration(specifier: Value): void {
  if (
    !(specifier instanceof Cons) ||
    FORBIDDEN_DECLARATIONS.some((name) => isForm(specifier, cl(name)))
  ) {
    syntaxError('The declaration ~s is not allowed in DEFGENERIC.', specifier);
  }
}

/** The form for the value of an option that is passed on under its own keyword. */
function optionForm(key: Value, values: Value[], option: Value): Value {
  const [first] = values;
  const quoted = (isValid: boolean) =>
    isValid && values.length === 1
      ? lisp`'${first}`
      : syntaxError('~s is not a valid DEFGENERIC option.', option);
  switch (isKeyword(key) ? key.name : '') {
    case 'ARGUMENT-PRECEDENCE-ORDER':
      return lisp`'${arrayToList(values)}`;
    case 'METHOD-COMBINATION':
      if (!isSymbol(first)) return quoted(false);
      return lisp`(%method-combination '${first} '${arrayToList(values.slice(1))})`;
    case 'DOCUMENTATION':
      return quoted(isString(first));
    case 'GENERIC-FUNCTION-CLASS':
    case 'METHOD-CLASS':
      return quoted(first !== null);
    default:
      return quoted(false);
  }
}

export function expandDefgeneric(
  [name, lambdaList, ...options]: Value[],
  environment: Environment,
): Value {
  if (isSpecialOperator(parseFunctionName(name))) syntaxError('~s names a special operator.', name);
  expectGeneric(name);
  checkLambdaList(lambdaList);
  const methods: Value[] = [];
  const declarations: Value[] = [];
  const initargs = new Map<Value, Value>();
  for (const option of options) {
    const [key = null, ...values] = properElements(option, 'DEFGENERIC option');
    if (key === keyword('METHOD')) methods.push(methodDefinition(name, values, environment));
    else if (key === cl('DECLARE')) declarations.push(...values);
    else if (initargs.has(key))
      syntaxError('The DEFGENERIC option ~s appears more than once.', key);
    else initargs.set(key, optionForm(key, values, option));
  }
  declarations.forEach(checkDeclaration);
  if (declarations.length > 0)
    initargs.set(keyword('DECLARATIONS'), lisp`'${arrayToList(declarations)}`);
  const definition = lisp`(%define-generic '${name} '${lambdaList} ${splice([...initargs].flat())})`;
  const form =
    methods.length > 0 ? lisp`(%set-initial-methods ${definition} ${splice(methods)})` : definition;
  return lisp`(%defining (${name}) ${form})`;
}
