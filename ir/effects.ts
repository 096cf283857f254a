import type { Node, NodeKind } from './nodes.ts';
import type { PrimitiveName } from './primitive-names.ts';
import { forEachChild } from './traverse.ts';
import { INTEGER, isWithin } from './types/lattice.ts';

const NEVER_SIGNALS = new Set<PrimitiveName>([
  'cons',
  'list',
  'vector',
  'eq',
  'eql',
  'equal',
  'keywordp',
  '%type-test',
  '%remainder',
  '%car',
  '%cdr',
  '%char-code',
  '%code-char',
  '%property',
  '%element',
  '%structure-ref',
  '%new-structure',
  '%slot-site',
  '%instance-of-class',
  '%condition-of-type',
]);

const SAFE_ON_INTEGERS = new Set<PrimitiveName>([
  '%add',
  '%subtract',
  '%multiply',
  '%negate',
  '%max',
  '%min',
  '%logand',
  '%logior',
  '%logxor',
  'lognot',
  'abs',
  '%=',
  '%<',
  '%<=',
  '%>',
  '%>=',
]);

const QUIET_KINDS = new Set<NodeKind>([
  'constant',
  'read',
  'readSpecial',
  'lambda',
  'localFunction',
  'globalFunction',
  'loadTimeValue',
  'if',
  'sequence',
  'let',
  'block',
  'values',
  'bindValues',
  'check',
]);

/** Whether evaluating the node can be skipped when its value is not wanted. */
export function isRemovable(node: Node): boolean {
  switch (node.kind) {
    case 'constant':
    case 'read':
    case 'lambda':
    case 'localFunction':
      return true;
    case 'readSpecial':
      return node.cell?.isAlwaysBound ?? false;
    case 'primitive':
      return cannotSignal(node.primitive.name, node.args) && node.args.every(isRemovable);
    case 'values':
      return node.args.every(isRemovable);
    case 'if':
      return (
        isRemovable(node.test) && isRemovable(node.consequent) && isRemovable(node.alternative)
      );
    case 'check':
      return node.isTrusted && isRemovable(node.value);
    default:
      return false;
  }
}

/** Whether evaluating the node can do nothing but give its values or signal an error. */
export function isQuiet(node: Node): boolean {
  let quiet = QUIET_KINDS.has(node.kind);
  if (node.kind === 'call') quiet = node.callee.kind === 'lambda';
  if (node.kind === 'primitive') {
    quiet = node.primitive.effects !== undefined || cannotSignal(node.primitive.name, node.args);
  }
  forEachChild(node, (child) => {
    quiet &&= isQuiet(child);
  });
  return quiet;
}

export function cannotSignal(name: PrimitiveName, args: readonly Node[]): boolean {
  if (NEVER_SIGNALS.has(name)) return true;
  return SAFE_ON_INTEGERS.has(name) && args.every((arg) => isWithin(arg.type, INTEGER));
}

/** Whether the node's kind alone shows that it returns exactly one value. */
export function hasOneValue(node: Node): boolean {
  switch (node.kind) {
    case 'constant':
    case 'read':
    case 'assign':
    case 'readSpecial':
    case 'assignSpecial':
    case 'lambda':
    case 'localFunction':
    case 'globalFunction':
    case 'loadTimeValue':
    case 'tagbody':
      return true;
    case 'primitive':
      return node.primitive.signature.returns !== 'values';
    case 'values':
      return node.args.length === 1;
    case 'check':
      return hasOneValue(node.value);
    default:
      return false;
  }
}

/** Whether the node's kind alone shows that control never passes it. */
export function alwaysLeaves(node: Node): boolean {
  if (node.kind === 'sequence') return alwaysLeaves(node.forms[node.forms.length - 1]);
  return ['go', 'return', 'throw', 'unreachable'].includes(node.kind);
}

/** Whether a non-local exit can end at the node. */
export function isExitPoint(node: Node): boolean {
  if (node.kind === 'block') return node.block.isNonLocal;
  if (node.kind === 'tagbody') return node.segments.some(({ tag }) => tag.isNonLocal);
  return node.kind === 'catch';
}

/** Whether the node sets up dynamic state, such as handlers, that is undone as it ends. */
export function hasDynamicState({ kind }: Node): boolean {
  return kind === 'bindSpecial' || kind === 'progv' || kind === 'catch' || kind === 'unwindProtect';
}
