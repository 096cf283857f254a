import { Cons, LispSymbol, type Value } from '../runtime-js/index.ts';

/** The symbols anywhere in a form that has been read, which may be circular or very deep. */
export function symbolsIn(form: Value): Set<LispSymbol> {
  const symbols = new Set<LispSymbol>();
  // A set's iteration also visits what is added on the way.
  const parts = new Set([form]);
  for (const part of parts) {
    if (part instanceof LispSymbol) symbols.add(part);
    else if (part instanceof Cons) parts.add(part.car).add(part.cdr);
    else if (Array.isArray(part)) for (const element of part) parts.add(element);
  }
  return symbols;
}

/**
 * The names that text might hold, for when it cannot be read. What looks like a string or a comment
 * counts too, since a stray quote may be the fault.
 */
export function possibleNamesIn(text: string): string[] {
  return text.toUpperCase().match(/[^\s()"'`,;:|]+/g) ?? [];
}
