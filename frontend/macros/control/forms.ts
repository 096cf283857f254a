import { LispSymbol, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';

/** One form that evaluates `forms` in order. */
export function sequence(forms: readonly Value[]): Value {
  if (forms.length === 0) return null;
  return forms.length === 1 ? forms[0] : lisp`(progn ${splice(forms)})`;
}

/** `body` inside a `let*`, unless there is nothing to bind. */
export function withSequentialBindings(bindings: readonly Value[], body: readonly Value[]): Value {
  if (bindings.length === 0) return sequence(body);
  return lisp`(let* (${splice(bindings)}) ${splice(body)})`;
}

export function variableName(name: Value): LispSymbol {
  if (name instanceof LispSymbol && name.kind !== 'constant') return name;
  return syntaxError('~s cannot be used as a variable.', name);
}

/** The elements of a list of fixed shape, such as `(variable form [result])`. */
export function boundedElements(
  items: Value,
  minimum: number,
  maximum: number,
  what: string,
): Value[] {
  const elements = properElements(items, what);
  if (elements.length >= minimum && elements.length <= maximum) return elements;
  return syntaxError(`~s is not a valid ${what}.`, items);
}

export function pairsOf(operator: string, args: readonly Value[]): [Value, Value][] {
  if (args.length % 2 === 1) syntaxError(`Odd number of arguments to ${operator}.`);
  const pairs: [Value, Value][] = [];
  for (let index = 0; index < args.length; index += 2) pairs.push([args[index], args[index + 1]]);
  return pairs;
}

export function operatorName(name: Value): LispSymbol {
  return name instanceof LispSymbol ? name : syntaxError('~s cannot name an operator.', name);
}
