import { Cons, type Expander, hooks, LispSymbol, type Value } from '../core/index.ts';

/** Each is given the whole specifier. */
export const typeExpanders = new Map<LispSymbol, Expander>();

export function defineType(name: LispSymbol, expander: Expander): Value {
  typeExpanders.set(name, expander);
  hooks.typeDefined?.();
  return name;
}

/** Expands types made by `deftype`, at the top of the specifier only. */
export function expandType(specifier: Value): Value {
  let current = specifier;
  for (;;) {
    const name = current instanceof Cons ? current.car : current;
    const expander = name instanceof LispSymbol ? typeExpanders.get(name) : undefined;
    if (expander === undefined) return current;
    current = expander(current, null);
  }
}
