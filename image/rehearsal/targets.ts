// Finds out which object an operation changes: a new one, a variable's, or one that could be any.

import { arrayStoreOf } from '../../ir/facts.ts';
import type { Node, Operation, Variable } from '../../ir/nodes.ts';
import type { ByPrimitive, PrimitiveName } from '../../ir/primitive-names.ts';
import { forEachNode } from '../../ir/traverse.ts';
import type { LispSymbol } from '../../runtime-js/index.ts';
import { isImmutable } from './contents.ts';

/** A symbol stands for the value of that variable, or for a part of it. */
export type Origin = 'new' | 'unknown' | LispSymbol;

// Leaving a primitive out of these tables costs only precision.

const TARGET_OPERANDS: ByPrimitive<number> = {
  '%set-car': 1,
  '%set-cdr': 1,
  '%structure-set': 0,
  '%set-property': 0,
  '(setf gethash)': 2,
  '(setf slot-value)': 1,
  remhash: 1,
};

const ALLOCATORS = new Set<PrimitiveName>([
  'cons',
  'list',
  'copy-list',
  'copy-seq',
  'make-string',
  'make-hash-table',
  '%make-simple-array',
  '%make-vector',
  '%make-eq-table',
  '%make-eql-table',
  '%make-equal-table',
  '%new-structure',
  '%make-character-output-stream',
]);

/** The operand that holds the result. */
const CONTAINER_OPERANDS: ByPrimitive<number> = {
  '%car': 0,
  '%cdr': 0,
  '%vector-ref': 0,
  '%structure-ref': 0,
  aref: 0,
  last: 0,
  assoc: 1,
  gethash: 1,
  nth: 1,
};

export class Targets {
  /** All that each local variable is given. A parameter has no entry. */
  private readonly sources = new Map<Variable, Node[]>();

  constructor(body: Node) {
    forEachNode(body, (node) => {
      if (node.kind === 'let') this.sources.set(node.variable, [node.value]);
      if (node.kind === 'assign') this.sources.get(node.variable)?.push(node.value);
    });
  }

  of({ primitive, args }: Operation): Origin[] {
    const index = TARGET_OPERANDS[primitive.name] ?? arrayStoreOf(primitive)?.array;
    const operands = index === undefined ? args : [args[index]];
    return operands.flatMap((operand) => this.origins(operand, new Set()));
  }

  private origins(node: Node, seen: Set<Variable>): Origin[] {
    switch (node.kind) {
      case 'check':
        return this.origins(node.value, seen);
      case 'readSpecial':
        return [node.symbol];
      case 'lambda':
      case 'globalFunction':
        return ['new'];
      case 'constant':
        return [isImmutable(node.value ?? null) ? 'new' : 'unknown'];
      case 'read': {
        if (seen.has(node.variable)) return [];
        seen.add(node.variable);
        const sources = this.sources.get(node.variable);
        return sources?.flatMap((source) => this.origins(source, seen)) ?? ['unknown'];
      }
      case 'primitive':
        return this.originsOfResult(node);
      default:
        return ['unknown'];
    }
  }

  private originsOfResult({ primitive, args }: Operation): Origin[] {
    if (ALLOCATORS.has(primitive.name)) return ['new'];
    const index = CONTAINER_OPERANDS[primitive.name];
    let container = index === undefined ? undefined : args[index];
    while (container?.kind === 'check') container = container.value;
    if (container?.kind === 'primitive' && !ALLOCATORS.has(container.primitive.name))
      return this.originsOfResult(container);
    return [container?.kind === 'readSpecial' ? container.symbol : 'unknown'];
  }
}
