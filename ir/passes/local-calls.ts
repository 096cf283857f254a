import { matchArguments, shapeOf } from '../arguments.ts';
import { bindVariable, make } from '../build.ts';
import { copyLambda } from '../copy.ts';
import { type Lambda, type LocalFunction, type Node, parametersOf } from '../nodes.ts';
import type { Span } from '../source.ts';
import { forEachNode, rewriteBody } from '../traverse.ts';

/** Undefined if the arguments don't match at compile time. */
export function callLocal(target: LocalFunction, args: Node[], span?: Span): Node | undefined {
  return matchArguments(shapeOf(target.lambda), args, (matched) =>
    make('localCall', { target, args: matched }, span),
  );
}

/** The function's body in place of a call that has one argument for each parameter. */
export function expandCall(lambda: Lambda, args: readonly Node[]): Node {
  return parametersOf(lambda).reduceRight(
    (body, parameter, index) => bindVariable(parameter, args[index], body),
    lambda.body,
  );
}

function callsLocalFunctions(lambda: Lambda, group: readonly LocalFunction[]): boolean {
  let found = false;
  forEachNode(lambda.body, (node) => {
    if ('target' in node && group.includes(node.target)) found = true;
  });
  return found;
}

/** Turns calls of local functions by name into direct calls, or into copies if they are inline. */
export function resolveLocalCalls(root: Lambda): void {
  forEachNode(root.body, (node) => {
    if (node.kind !== 'labels') return;
    for (const fn of node.functions) {
      fn.isInline &&= !callsLocalFunctions(fn.lambda, node.functions);
    }
  });
  rewriteBody(root, (node) => {
    if (node.kind !== 'call' || node.callee.kind !== 'localFunction') return node;
    const { target } = node.callee;
    if (!target.isInline) return callLocal(target, node.args, node.span) ?? node;
    const copy = copyLambda(target.lambda);
    return matchArguments(shapeOf(copy), node.args, (args) => expandCall(copy, args)) ?? node;
  });
}
