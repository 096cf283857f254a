import { Cons, type LispSymbol, NIL_SYMBOL, setterOf, type Value } from '../core/index.ts';

/** By documentation type, and then by name or object. */
const docstrings = new Map<Value, Map<Value, Value>>();

function keyOf(name: Value): Value {
  return name instanceof Cons
    ? setterOf(((name.cdr as Cons).car ?? NIL_SYMBOL) as LispSymbol)
    : name;
}

export function recordDocumentation(name: Value, docType: Value, text: Value): Value {
  const table = docstrings.get(docType) ?? new Map<Value, Value>();
  docstrings.set(docType, table.set(keyOf(name), text));
  return text;
}

export function recordedDocumentation(name: Value, docType: Value): Value | undefined {
  return docstrings.get(docType)?.get(keyOf(name));
}
