import { LocalFunction, Variable } from '../ir/nodes.ts';
import type { Value } from '../runtime-js/index.ts';
import { Declarations, variableName } from './convert/declarations.ts';
import type { Environment } from './environment.ts';
import { parseFunctionName } from './syntax.ts';

// Environments for code walkers, whose bindings belong to no code.

export function addVariable(given: Value, scope: Environment): void {
  const name = variableName(given);
  const variable = new Variable(name.name);
  scope.bindVariable(name, name.kind ? { kind: 'special' } : { kind: 'lexical', variable });
}

export function addFunction(name: Value, scope: Environment): void {
  const cell = parseFunctionName(name);
  scope.bindFunction(cell, { kind: 'function', definition: new LocalFunction(cell.name) });
}

/** The environment within `scope` that has these `declare` forms. */
export function declareIn(scope: Environment, forms: readonly Value[]): Environment {
  const declared = new Declarations(forms);
  return declared.applyFree(declared.openScope(scope));
}
