import {
  elementsOf,
  isProperList,
  keyword,
  type LispSymbol,
  lispString,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { matchDefinitions, predicateMethodsOf } from '../../../runtime-js/index.ts';
import { parseFunctionName, syntaxError, temporary } from '../../syntax.ts';
import type { Formula } from './formulas.ts';
import { show } from './keys.ts';
import { implies } from './logic.ts';
import { type Alternative, formulaOf } from './matchers.ts';
import { matchSignature } from './patterns.ts';
import { type Parameter, parseParameters } from './signature.ts';
import { argumentTerm, type Term } from './terms.ts';

export const USES_NEXT = keyword('NEXT');
export const PASSES_ARGUMENTS = keyword('NEXT-WITH-ARGUMENTS');

export interface Method {
  /** The function that holds the body. It takes the bindings, then what `call-next-method` needs. */
  readonly name: LispSymbol;
  readonly label: Value;
  readonly shown: string;
  readonly alternatives: Alternative[];
  readonly formula: Formula;
  /** NIL, `USES_NEXT` or `PASSES_ARGUMENTS`. */
  readonly next: Value;
  readonly preferredTo: Value[];
  /** The methods that lose to this one, directly or through others. */
  readonly overridden: Set<Method>;
}

export interface Generic {
  readonly name: Value;
  /** Their patterns are the declared types. */
  readonly parameters: Parameter[];
  readonly variables: LispSymbol[];
  readonly args: Term[];
  readonly methods: Method[];
}

export function declaredParameters(name: Value): Parameter[] | undefined {
  const lambdaList = matchDefinitions.generics.get(parseFunctionName(name));
  return lambdaList === undefined ? undefined : parseParameters(lambdaList);
}

function readMethod(name: LispSymbol, label: Value, args: Term[]): Method {
  const [lambdaList, guard, preferredTo, next] = elementsOf(
    matchDefinitions.methods.get(name) ?? null,
  );
  const alternatives = matchSignature(parseParameters(lambdaList), guard, args);
  const signature = show(lambdaList) + (guard === T ? '' : ` :WHEN ${show(guard)}`);
  return {
    name,
    label,
    shown: label === null ? signature : show(label),
    alternatives,
    formula: formulaOf(alternatives),
    next,
    preferredTo: isProperList(preferredTo) ? elementsOf(preferredTo) : [preferredTo],
    overridden: new Set(),
  };
}

function orderMethods({ name, methods }: Generic): void {
  for (const method of methods) {
    for (const other of methods) {
      const isPreferred = other.label !== null && method.preferredTo.includes(other.label);
      const isMoreSpecific = () =>
        implies(method.formula, other.formula) && !implies(other.formula, method.formula);
      if (isPreferred || (method !== other && isMoreSpecific())) method.overridden.add(other);
    }
  }
  for (const { overridden } of methods) {
    for (const loser of overridden) for (const further of loser.overridden) overridden.add(further);
  }
  const circular = methods.find((each) => each.overridden.has(each) && each.preferredTo.length > 0);
  if (circular !== undefined) {
    const control = 'The method ~a of ~s is preferred to one that overrides it.';
    syntaxError(control, lispString(circular.shown), name);
  }
}

/** The generic function as the definitions made so far describe it. */
export function readGeneric(name: Value): Generic {
  const parameters = declaredParameters(name) ?? [];
  const variables = parameters.map(({ variable }) => temporary(variable.name));
  const args = variables.map((variable, index) =>
    argumentTerm(index, variable, parameters[index].variable),
  );
  const methods = [...predicateMethodsOf(name)].map(([method, label]) =>
    readMethod(method, label, args),
  );
  const generic = { name, parameters, variables, args, methods };
  orderMethods(generic);
  return generic;
}
