import { simpleError } from '../conditions/index.ts';
import { functionCell } from '../control/index.ts';
import { elementsOf, hooks, type LispSymbol, type Value } from '../core/index.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Has the evaluator compile a new decision tree for a generic function. */
    rebuildDispatcher?(name: Value): void;
  }
}

/** The defining form of each predicate, deconstructor, generic function and method function. */
export const matchDefinitions = {
  patterns: new Map<LispSymbol, Value>(),
  generics: new Map<LispSymbol, Value>(),
  methods: new Map<LispSymbol, Value>(),
};

/** For each generic function, the names of its methods' functions, each with its label or NIL. */
const methodLabels = new Map<LispSymbol, Map<LispSymbol, Value>>();

export function predicateMethodsOf(name: Value): Map<LispSymbol, Value> {
  const cell = functionCell(name);
  const methods = methodLabels.get(cell) ?? new Map();
  methodLabels.set(cell, methods);
  return methods;
}

export function notePatternDefinition(name: LispSymbol, definition: Value): Value {
  matchDefinitions.patterns.set(name, definition);
  return name;
}

export function noteGenericDefinition(name: Value, definition: Value): Value {
  matchDefinitions.generics.set(functionCell(name), definition);
  return name;
}

export function noteMethodDefinition(method: LispSymbol, definition: Value): Value {
  matchDefinitions.methods.set(method, definition);
  return method;
}

/** Replaces a method that has the same function or label. */
export function addPredicateMethod(name: Value, method: LispSymbol, label: Value): Value {
  const methods = predicateMethodsOf(name);
  for (const [other, otherLabel] of methods) {
    if (label !== null && otherLabel === label) methods.delete(other);
  }
  methods.set(method, label);
  return name;
}

/** Run after loading a decision tree, which is right only for the methods it was compiled with. */
export function checkDispatcher(name: Value, compiledMethods: Value): Value {
  const compiled = elementsOf(compiledMethods) as LispSymbol[];
  const loaded = predicateMethodsOf(name);
  if (compiled.length === loaded.size && compiled.every((method) => loaded.has(method)))
    return name;
  if (hooks.rebuildDispatcher === undefined) {
    simpleError('~s has other methods than when this file was compiled. Recompile it.', name);
  }
  hooks.rebuildDispatcher(name);
  return name;
}
