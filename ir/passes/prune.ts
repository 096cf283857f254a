import { isFloat, T } from '../../runtime-js/index.ts';
import { constant, make, sequence } from '../build.ts';
import { isRemovable } from '../effects.ts';
import { isNonNegative } from '../inference/arithmetic.ts';
import { UNREACHED } from '../inference/walker.ts';
import type { Node, NodeOf, TopLevelForm, Variable } from '../nodes.ts';
import { mapChildren, operandsOf } from '../traverse.ts';
import { EMPTY, FLOAT_KINDS, isEmpty, isOnly, isWithin, Kind } from '../types/lattice.ts';
import { analyze, lambdasOf } from './analyze.ts';

/** Removes what inference has shown to be dead or proven. The nodes that stay keep their types. */
export function prune(form: TopLevelForm): void {
  for (const lambda of lambdasOf(form)) lambda.body = pruneNode(lambda.body);
  analyze(form);
  const aliases = new Map<Variable, Variable>();
  for (const lambda of lambdasOf(form)) lambda.body = removeCopies(lambda.body, aliases);
}

function pruneNode(node: Node): Node {
  if (node.type === UNREACHED) return { ...make('unreachable', {}), type: EMPTY };
  const operands = operandsOf(node);
  for (const operand of operands) operand.span ??= node.span;
  const stop = operands.findIndex((operand) => isEmpty(operand.type));
  if (stop >= 0) return effectsThen(operands.slice(0, stop + 1).map(pruneNode));
  if (node.kind === 'if') {
    const arms = [node.consequent, node.alternative].filter((arm) => arm.type !== UNREACHED);
    if (arms.length === 1) return effectsThen([node.test, arms[0]].map(pruneNode));
  }
  mapChildren(node, pruneNode);
  if (node.kind === 'sequence') return effectsThen(node.forms);
  if (node.kind === 'check') return pruneCheck(node);
  return knownValue(node) ?? node;
}

function effectsThen(forms: Node[]): Node {
  return sequence(forms.filter((form, index) => index === forms.length - 1 || !isRemovable(form)));
}

/** The test for a type such as `(double-float 0d0)`, of a value that is not negative. */
function isSignProven(test: Node): boolean {
  if (test.kind === 'let') return test.value.kind === 'read' && isSignProven(test.body);
  if (test.kind !== 'primitive' || test.primitive.name !== '%>=') return false;
  const [value, limit] = test.args;
  const isZero = limit.kind === 'constant' && isFloat(limit.value) && limit.value.value === 0;
  return isZero && value.kind === 'read' && isNonNegative(value.type);
}

function pruneCheck(node: NodeOf<'check'>): Node {
  const test = node.exact?.test;
  if (test !== undefined && isWithin(node.value.type, node.expected) && isSignProven(test)) {
    return node.value;
  }
  if (test !== undefined && !(test.type.kinds & Kind.NULL) && isRemovable(test)) {
    node.exact = undefined;
    node.isTrusted = true;
  }
  return node.exact === undefined && isWithin(node.value.type, node.expected) ? node.value : node;
}

function knownValue(node: Node): Node | undefined {
  const { kinds, low, high } = node.type;
  const isInteger = kinds === Kind.INTEGER && low === high && Math.abs(low) < 2 ** 52;
  if (!isInteger && kinds !== Kind.NULL && kinds !== Kind.TRUE) return undefined;
  if (node.more.count !== 1 || !isRemovable(node)) return undefined;
  if (isInteger) return constant(low);
  return constant(kinds === Kind.NULL ? null : T);
}

function removeCopies(node: Node, aliases: Map<Variable, Variable>): Node {
  const recurse = (child: Node) => removeCopies(child, aliases);
  if (node.kind === 'read') node.variable = aliases.get(node.variable) ?? node.variable;
  if (node.kind !== 'let' || node.variable.isAssigned) {
    mapChildren(node, recurse);
    return node;
  }
  const { variable } = node;
  node.value = recurse(node.value);
  let source = node.value;
  while (source.kind === 'check') source = source.value;
  // A copy that unboxes a float or takes an array apart is worth keeping.
  const original =
    source.kind === 'read' && !source.variable.isAssigned ? source.variable : undefined;
  const unboxes =
    isOnly(variable.type, FLOAT_KINDS) && !isOnly(original?.type ?? EMPTY, FLOAT_KINDS);
  const unwraps = variable.isIndexed && variable.type.array !== original?.type.array;
  if (original !== undefined && !unboxes && !unwraps) aliases.set(variable, original);
  node.body = recurse(node.body);
  return variable.reads === 0 || aliases.has(variable)
    ? effectsThen([node.value, node.body])
    : node;
}
