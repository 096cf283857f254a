import { copyLambda } from '../copy.ts';
import { type LocalFunction, type Node, parametersOf, type TopLevelForm } from '../nodes.ts';
import { forEachNode, rewriteBody, sizeOf } from '../traverse.ts';
import { lambdasOf } from './analyze.ts';
import { canMakeDataAt } from './early-data.ts';
import { expandCall } from './local-calls.ts';

const LARGEST_INLINED = 250;

function isKnownFunction(node: Node): boolean {
  if (node.kind === 'globalFunction') return node.sealed !== undefined;
  return node.kind === 'lambda' || node.kind === 'localFunction';
}

/** Whether the function calls one of these parameters, and does not call itself. */
function isWorthInlining(fn: LocalFunction, args: readonly Node[]): boolean {
  const known = parametersOf(fn.lambda).filter((_, index) => isKnownFunction(args[index]));
  if (known.length === 0 || sizeOf(fn.lambda.body) > LARGEST_INLINED) return false;
  let callsArgument = false;
  let isRecursive = false;
  forEachNode(fn.lambda.body, (node) => {
    if (node.kind === 'localCall' && node.target === fn) isRecursive = true;
    if (node.kind === 'call' && node.callee.kind === 'read') {
      callsArgument ||= known.includes(node.callee.variable);
    }
  });
  return callsArgument && !isRecursive;
}

/** Inside a call such as `(dot v v)`, products are squares, so their sum has a real square root. */
function repeatsArgument(fn: LocalFunction, [first, second]: readonly Node[]): boolean {
  if (first?.kind !== 'read' || second?.kind !== 'read' || first.variable !== second.variable)
    return false;
  let multiplies = false;
  let calls = false;
  forEachNode(fn.lambda.body, (node) => {
    multiplies ||= node.kind === 'primitive' && node.primitive.name === '%multiply';
    calls ||= node.kind === 'localCall';
  });
  return multiplies && !calls && sizeOf(fn.lambda.body) <= LARGEST_INLINED;
}

/**
 * Copies a small top-level function into a call that hands it a function. That function is then
 * called directly: its floats stay unboxed and its exits become jumps. Returns whether it did.
 * `loaded` has the functions of the forms before this one.
 */
export function inlineHigherOrderCalls(
  form: TopLevelForm,
  loaded: ReadonlySet<LocalFunction>,
): boolean {
  let hasInlined = false;
  for (const lambda of lambdasOf(form)) {
    rewriteBody(lambda, (node) => {
      if (
        node.kind !== 'localCall' ||
        node.link !== undefined ||
        !node.target.isTopLevel ||
        form.functions.includes(node.target)
      )
        return node;
      if (!isWorthInlining(node.target, node.args) && !repeatsArgument(node.target, node.args))
        return node;
      if (!loaded.has(node.target) && !canMakeDataAt(form, node.target.lambda)) return node;
      hasInlined = true;
      return expandCall(copyLambda(node.target.lambda), node.args);
    });
  }
  return hasInlined;
}
