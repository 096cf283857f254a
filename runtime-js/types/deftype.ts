import { programError } from '../conditions/index.ts';
import {
  Cons,
  type Expander,
  hooks,
  isCircularList,
  LispSymbol,
  type Value,
} from '../core/index.ts';

const MOST_EXPANSIONS = 10_000;

/** Each is given the whole specifier. */
export const typeExpanders = new Map<LispSymbol, Expander>();

export function defineType(name: LispSymbol, expander: Expander): Value {
  typeExpanders.set(name, expander);
  hooks.typeDefined?.();
  return name;
}

export function typeExpander(name: Value): Value {
  return typeExpanders.get(name as LispSymbol) ?? null;
}

/** Expands types made by `deftype`, at the top of the specifier only. */
export function expandType(specifier: Value): Value {
  let current = specifier;
  for (let count = 0; ; count++) {
    if (isCircularList(current)) programError('The type specifier is circular.');
    const name = current instanceof Cons ? current.car : current;
    const expander = name instanceof LispSymbol ? typeExpanders.get(name) : undefined;
    if (expander === undefined) return current;
    if (count === MOST_EXPANSIONS) programError('The expansion of the type ~s does not end.', name);
    current = expander(current, null);
  }
}
