import { isFloat } from '../../../runtime-js/index.ts';
import { operation, read } from '../../build.ts';
import type { Node, Operation, Variable } from '../../nodes.ts';
import type { PrimitiveName } from '../../primitive-names.ts';
import { DOUBLE_KINDS, isOnly, Kind, SINGLE_KINDS, type Type } from '../../types/lattice.ts';
import { ONE_VALUE } from '../../types/values.ts';

export const TRAPPING = new Set<PrimitiveName>(['%add', '%subtract', '%multiply', '%divide']);

/** These never trap, and give a result that is not finite for an operand that is not. */
export const PASSING = new Set<PrimitiveName>(['%negate', 'abs', 'sqrt']);

export const CONVERSIONS = new Set<PrimitiveName>(['%to-double', '%to-single', 'float']);

export function isUnboxedFloat(type: Type): boolean {
  return isOnly(type, DOUBLE_KINDS) || isOnly(type, SINGLE_KINDS);
}

/** Safe code takes the generic path, whose errors name the operation's operands. */
export function isFloatOperation(node: Node): node is Operation {
  return node.kind === 'primitive' && isUnboxedFloat(node.type) && node.policy.safety < 3;
}

/** A magnitude that a constant or an integer cannot be below. It is 0 for any other node. */
export function leastMagnitude(node: Node): number {
  if (node.kind === 'constant' && isFloat(node.value)) return Math.abs(node.value.value);
  if (node.kind === 'primitive' && CONVERSIONS.has(node.primitive.name)) {
    const [value] = node.args;
    return value.type.kinds === Kind.INTEGER ? Math.min(leastMagnitude(value), 1) : 0;
  }
  const { kinds, low, high } = node.type;
  return kinds === Kind.INTEGER ? Math.max(low, -high, 0) : 0;
}

/** Whether its test could be left to what uses it. Division by zero is a condition of its own. */
export function isDeferrable(node: Node): node is Operation {
  if (!isFloatOperation(node) || !TRAPPING.has(node.primitive.name)) return false;
  return node.primitive.name !== '%divide' || leastMagnitude(node.args[1]) > 0;
}

/** Whether it can be relied on to have a test that `isTrapDeferred` would take away. */
export function isTested(node: Node): node is Operation {
  return isDeferrable(node) && !node.isTrapDeferred && node.policy.safety > 0;
}

export function typed<N extends Node>(node: N, type: Type): N {
  return Object.assign(node, { type, more: ONE_VALUE });
}

/** The test that `source` has been spared, made on the variable that holds its result. */
export function lateTrap(variable: Variable, { primitive, policy, span }: Operation): Node {
  const value = typed(read(variable), variable.type);
  const trap = operation('%trap-float', [value], policy, { origin: primitive.name });
  return typed({ ...trap, span }, variable.type);
}
