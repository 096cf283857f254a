import {
  Cons,
  LispSymbol,
  lisp,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { keyOf } from './keys.ts';

/** A value that patterns examine: an argument, a part of another term, or a form over others. */
export interface Term {
  /** Equal keys mean the same value, whatever variables a pattern uses for it. */
  readonly key: string;
  /** For its variable in the expansion. */
  readonly name: string;
  /** How messages refer to it. */
  readonly shown: Value;
  readonly inputs: readonly Term[];
  /** Makes its form from forms for the inputs. */
  read(inputs: Value[]): Value;
  /** True if reading it gives a variable. */
  readonly isArgument?: boolean;
  /** If it is one of the values of a deconstructor. All those of one call share `callKey`. */
  readonly field?: {
    readonly callKey: string;
    readonly caller: LispSymbol;
    readonly names: readonly string[];
    readonly index: number;
  };
}

export type Bindings = ReadonlyMap<LispSymbol, Term>;

export function argumentTerm(index: number, variable: LispSymbol, shown: Value = variable): Term {
  return {
    key: `$${index}`,
    name: variable.name,
    shown,
    inputs: [],
    read: () => variable,
    isArgument: true,
  };
}

/** `selector` tells this part of `whole` from all others. */
export function partTerm(
  whole: Term,
  selector: string,
  label: LispSymbol,
  read: (whole: Value) => Value,
): Term {
  return {
    key: `${whole.key}.${selector}`,
    name: label.name,
    shown: list(label, whole.shown),
    inputs: [whole],
    read: ([object]) => read(object),
  };
}

/** The symbols in a form, in order of first appearance. */
export function symbolsIn(form: Value, found = new Set<LispSymbol>(), seen = new Set<Cons>()) {
  let rest = form;
  for (; rest instanceof Cons && !seen.has(rest); rest = rest.cdr) {
    seen.add(rest);
    symbolsIn(rest.car, found, seen);
  }
  if (rest instanceof LispSymbol) found.add(rest);
  return found;
}

/** The value of a user's form, in which pattern variables may appear. */
export function formTerm(form: Value, bindings: Bindings): Term {
  const bound = form instanceof LispSymbol ? bindings.get(form) : undefined;
  if (bound !== undefined) return bound;
  const mentioned = symbolsIn(form);
  const used = [...bindings].filter(([variable]) => mentioned.has(variable));
  const variables = used.map(([variable]) => variable);
  return {
    key: `[${keyOf(form, (name) => bindings.get(name)?.key)}]`,
    name: 'VALUE',
    shown: form,
    inputs: used.map(([, term]) => term),
    read: (inputs) => withVariables(variables, inputs, [form]),
  };
}

export function withVariables(variables: LispSymbol[], values: Value[], body: Value[]): Value {
  return lisp`(let (${splice(variables.map((variable, index) => list(variable, values[index])))})
                (declare (ignorable ${splice(variables)}))
                ${splice(body)})`;
}
