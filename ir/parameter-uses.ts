import type { LispSymbol } from '../runtime-js/index.ts';
import type { TypedParameter } from './javascript.ts';
import type { Node, Unit, Variable } from './nodes.ts';
import { definedFunction } from './operands.ts';
import { forEachNode, operandsOf } from './traverse.ts';
import { ANY, intersection, isEmpty, type Type } from './types/lattice.ts';
import { typeNamed } from './types/specifiers.ts';

/** The types without which a function's body is sure to signal. */
function demandedTypes(body: Node): Map<Variable, Type> {
  const demands = new Map<Variable, Type>();
  const aliases = new Map<Variable, Variable>();
  const assigned = new Set<Variable>();
  const demand = (node: Node, type: Type): void => {
    if (node.kind !== 'read') return;
    const variable = aliases.get(node.variable) ?? node.variable;
    if (assigned.has(variable) || assigned.has(node.variable)) return;
    demands.set(variable, intersection(demands.get(variable) ?? ANY, type));
  };
  /** False once control may have gone elsewhere. */
  const walk = (node: Node): boolean => {
    if (!operandsOf(node).every(walk)) return false;
    if (node.kind === 'check') demand(node.value, node.expected);
    if (node.kind === 'primitive') {
      const types = node.primitive.signature.parameterTypes;
      for (const [index, arg] of node.args.slice(0, types.length).entries()) {
        demand(arg, typeNamed(types[index]));
      }
    }
    if (node.kind === 'let' && node.value.kind === 'read') {
      aliases.set(node.variable, aliases.get(node.value.variable) ?? node.value.variable);
    }
    if (node.kind === 'let' || node.kind === 'block') return walk(node.body);
    return (
      !['if', 'tagbody', 'catch', 'return', 'go', 'throw'].includes(node.kind) && !('body' in node)
    );
  };
  forEachNode(body, (node) => {
    if (node.kind === 'assign') assigned.add(node.variable);
  });
  walk(body);
  return demands;
}

/** Narrows the types of a function's required parameters by how its body starts to use them. */
export function narrowedParameters(
  { forms }: Unit,
  cell: LispSymbol,
  parameters: readonly TypedParameter[],
): readonly TypedParameter[] {
  const definition = forms.findLast((form) => form.defines === cell)?.thunk.body;
  const fn = definedFunction(definition);
  if (fn?.kind !== 'lambda') return parameters;
  const demands = demandedTypes(fn.lambda.body);
  return parameters.map(({ name, type }, index) => {
    const narrowed = intersection(type, demands.get(fn.lambda.required[index]) ?? ANY);
    return { name, type: isEmpty(narrowed) ? type : narrowed };
  });
}
