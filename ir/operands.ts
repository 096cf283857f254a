// Recognizes calls of primitives, and names the operands that passes look at.

import type { Node, Operation } from './nodes.ts';
import type { PrimitiveName } from './primitive-names.ts';

export function isCallOf<Name extends PrimitiveName>(
  node: Node,
  name: Name,
): node is Operation & { primitive: { name: Name } } {
  return node.kind === 'primitive' && node.primitive.name === name;
}

export interface ElementAccess {
  /** The new element, if it is a write. */
  readonly stored?: Node;
  readonly array: Node;
  readonly subscripts: Node[];
}

export function readOperands({ args: [array, ...subscripts] }: Operation): ElementAccess {
  return { array, subscripts };
}

export function writeOperands({
  args: [stored, array, ...subscripts],
}: Operation): Required<ElementAccess> {
  return { stored, array, subscripts };
}

/** The operands of `aref`, of its `setf` function, or of what those are broken down into. */
export function elementAccess(node: Operation): ElementAccess | undefined {
  const { name } = node.primitive;
  if (name === 'aref' || name === '%vector-ref') return readOperands(node);
  return name === '(setf aref)' || name === '%set-vector-ref' ? writeOperands(node) : undefined;
}

/** Where a `%define-function` has the function, after its name. */
export const DEFINED_FUNCTION = 1;

export function definedFunction(node: Node | undefined): Node | undefined {
  return node && isCallOf(node, '%define-function') ? node.args[DEFINED_FUNCTION] : undefined;
}
