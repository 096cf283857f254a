import {
  arrayToList,
  Cons,
  cl,
  collectValues,
  elementsOf,
  hooks,
  isSymbol,
  LispSymbol,
  lisp,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  classOf,
  EqlSpecializer,
  extractLambdaList,
  extractSpecializerNames,
  genericFunctionMethodClassGeneric,
  genericOf,
  isCustomizedFor,
  isLambdaListKeyword,
  LispClass,
  makeMethodLambdaGeneric,
  prototypeOf,
  toClass,
} from '../../../runtime-js/index.ts';
import type { Environment } from '../../environment.ts';
import {
  blockNameOf,
  isForm,
  parseBody,
  parseFunctionName,
  properElements,
  syntaxError,
  temporary,
} from '../../syntax.ts';
import { expectGeneric } from './calls.ts';
import { SPECIALIZED } from './predictions.ts';

function checkRequiredParameters(lambdaList: Value): void {
  const items = properElements(lambdaList, 'lambda list');
  const end = items.findIndex(isLambdaListKeyword);
  for (const item of end < 0 ? items : items.slice(0, end)) {
    if (item instanceof Cons && properElements(item, 'specialized parameter').length > 2) {
      syntaxError('~s is not a specialized parameter.', item);
    }
  }
}

function specializersForm(names: Value[]): Value {
  if (names.every(isSymbol)) return lisp`'${arrayToList(names)}`;
  const forms = names.map((name) => {
    if (isSymbol(name) || name instanceof LispClass || name instanceof EqlSpecializer)
      return lisp`'${name}`;
    const isEql = isForm(name, cl('EQL')) && properElements(name, 'specializer').length === 2;
    return isEql
      ? lisp`(list 'eql ${elementsOf(name)[1]})`
      : syntaxError('~s is not a specializer.', name);
  });
  return lisp`(list ${splice(forms)})`;
}

/** The function and initargs that a program's own `mop:make-method-lambda` gives, if one applies. */
function customMethodLambda(
  name: Value,
  expression: Value,
  environment: Environment,
): Value[] | undefined {
  const callable = genericOf(parseFunctionName(name).fn)?.callable;
  if (!callable || !hooks.metaobjects?.isExtended || classOf(callable).isSystem) return undefined;
  const method = prototypeOf(toClass(genericFunctionMethodClassGeneric()(callable)));
  const args = [callable, method, expression, environment];
  const maker = makeMethodLambdaGeneric();
  return isCustomizedFor(maker, ...args) ? collectValues(maker(...args)) : undefined;
}

/** The form that defines a method, from what follows the name in `defmethod`. */
export function methodDefinition(
  name: Value,
  description: Value[],
  environment: Environment,
): Value {
  const position = description.findIndex((item) => item === null || item instanceof Cons);
  if (position < 0) syntaxError('The method on ~s has no lambda list.', name);
  const specialized = description[position];
  checkRequiredParameters(specialized);
  const lambdaList = extractLambdaList(specialized);
  const specializers = elementsOf(extractSpecializerNames(specialized));
  const { declarations, documentation, forms } = parseBody(description.slice(position + 1), true);
  const parameters = elementsOf(lambdaList);
  const classed = specializers.flatMap((className, index) =>
    className instanceof LispSymbol && className !== T
      ? [{ className, parameter: parameters[index], copy: temporary('SPECIALIZED') }]
      : [],
  );
  const definitionWith = (entries: Value[], copies: Value[]) => lisp`
    (${lambdaList} ${splice(declarations)}
      (let ${arrayToList(copies)}
        (symbol-macrolet ((${SPECIALIZED} ${arrayToList(entries)}))
          (block ${blockNameOf(name)} ${splice(forms)}))))`;
  // A method lambda of the program's own may be called with anything.
  const unreliable = definitionWith(
    classed.map(({ className }) => lisp`(${className} nil)`),
    [],
  );
  const definition = definitionWith(
    classed.map(({ className, copy }) => lisp`(${className} ${copy})`),
    classed.map(({ parameter, copy }) => lisp`(${copy} ${parameter})`),
  );
  const header = [
    lisp`'${name}`,
    lisp`'${arrayToList(description.slice(0, position))}`,
    specializersForm(specializers),
    lisp`'${lambdaList}`,
  ];
  const custom = customMethodLambda(name, new Cons(cl('LAMBDA'), unreliable), environment);
  if (custom) {
    const initargs = lisp`(:documentation ${documentation} . ${custom[1] ?? null})`;
    return lisp`(%define-method-from-function ${splice(header)} #'${custom[0]} '${initargs})`;
  }
  return lisp`(%define-method ${splice(header)} (%method-linker ${name} . ${definition})
                              ${splice(documentation ? [documentation] : [])})`;
}

export function expandDefmethod([name, ...description]: Value[], environment: Environment): Value {
  expectGeneric(name);
  return lisp`(%defining (${name}) ${methodDefinition(name, description, environment)})`;
}
