import {
  Cons,
  cl,
  elementsOf,
  LispSymbol,
  lisp,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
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

/** Of some `(declare ...)` forms, what still holds when `variable` is rebound to NIL. */
export function untypedDeclarations(declarations: readonly Value[], variable: LispSymbol): Value {
  const untyped = [cl('SPECIAL'), cl('OPTIMIZE'), cl('INLINE'), cl('NOTINLINE'), cl('FTYPE')];
  const specifiers = declarations
    .flatMap((declaration) => elementsOf(declaration).slice(1))
    .map((specifier) => {
      if (!(specifier instanceof Cons) || untyped.some((kind) => kind === specifier.car)) {
        return specifier;
      }
      const elements = elementsOf(specifier);
      const firstName = specifier.car === cl('TYPE') ? 2 : 1;
      return list(...elements.filter((item, index) => index < firstName || item !== variable));
    });
  return lisp`(declare (ignorable ${variable}) ${splice(specifiers)})`;
}

export function operatorName(name: Value): LispSymbol {
  return name instanceof LispSymbol ? name : syntaxError('~s cannot name an operator.', name);
}
