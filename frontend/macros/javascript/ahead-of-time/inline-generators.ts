// Puts a loop's body in place of each `ext:yield` of the generator that it consumes.

import { matchArguments, shapeOf } from '../../../../ir/arguments.ts';
import { constant, sequence, simpleLambda } from '../../../../ir/build.ts';
import { copyLambda } from '../../../../ir/copy.ts';
import type { Lambda, Node, NodeOf } from '../../../../ir/nodes.ts';
import { isCallOf } from '../../../../ir/operands.ts';
import { expandCall } from '../../../../ir/passes/local-calls.ts';
import { forEachChild, mapChildren, sizeOf } from '../../../../ir/traverse.ts';
import {
  Cons,
  elementsOf,
  isProperList,
  LispSymbol,
  proclaimedFunctionTypes,
  proclaimedInlining,
  type Value,
} from '../../../../runtime-js/index.ts';
import { currentCompilation } from '../../../compilation.ts';
import { convert } from '../../../convert/forms.ts';
import { convertLambda } from '../../../convert/lambdas.ts';
import { Binder } from '../../../convert/variables.ts';
import type { Environment } from '../../../environment.ts';
import { expandFully } from '../../../expand.ts';
import { knownFunctions } from '../../../known-functions.ts';
import { coroutineKind, iteratorLoop, partsOfConsume } from '../coroutines.ts';

/** A generator that yields in more places would copy the loop's body too often. */
const YIELD_LIMIT = 4;
/** In nodes. */
const GENERATOR_SIZE_LIMIT = 2000;

/** Undefined if a loop's body would, at some yield, see the generator's dynamic state. */
function findYields(body: Node): Node[] | undefined {
  const yields: Node[] = [];
  let isExposed = false;
  const walk = (node: Node, isEnclosed: boolean): void => {
    if (node.kind === 'lambda') return;
    if (isCallOf(node, '%suspend')) {
      yields.push(node);
      isExposed ||= isEnclosed;
    }
    const binds = node.kind === 'bindSpecial' || node.kind === 'progv' || node.kind === 'catch';
    const cleanup = node.kind === 'unwindProtect' ? node.cleanup : undefined;
    forEachChild(node, (child) =>
      walk(child, isEnclosed || child === cleanup || (binds && child === node.body)),
    );
  };
  walk(body, false);
  return isExposed ? undefined : yields;
}

/** Puts the generator's body in place of the making of its iterator. Undefined if it cannot. */
function openUp(node: Node): Node | undefined {
  if (isCallOf(node, '%make-generator')) {
    const [coroutine] = node.args;
    if (!isCallOf(coroutine, '%coroutine')) return undefined;
    return (coroutine.args[0] as NodeOf<'lambda'>).lambda.body;
  }
  if (node.kind === 'let' || node.kind === 'block') {
    const body = openUp(node.body);
    return body && { ...node, body };
  }
  if (node.kind !== 'sequence') return undefined;
  const last = openUp(node.forms[node.forms.length - 1]);
  return last && sequence([...node.forms.slice(0, -1), last]);
}

/** The generator's code as an ordinary function that still has its yields. */
function openGenerator(name: LispSymbol, caller: Environment): Lambda | undefined {
  const { inlining, isFile } = currentCompilation();
  const known = knownFunctions.get(name);
  const request = caller.findInlining(name) ?? proclaimedInlining.get(name);
  // Under `eval`, a loop is expected to follow a redefinition.
  const isAllowed = request === 'inline' || (request === undefined && isFile);
  if (!isAllowed || !known?.isTopLevel || inlining.includes(name)) return undefined;
  if (coroutineKind(known.parts) !== 'generator') return undefined;
  inlining.push(name);
  try {
    const proclaimed = proclaimedFunctionTypes.get(name);
    const lambda = convertLambda(name, known.parts.slice(1), caller.policyOnly(), proclaimed);
    const body = openUp(lambda.body);
    return body && sizeOf(body) <= GENERATOR_SIZE_LIMIT ? { ...lambda, body } : undefined;
  } finally {
    inlining.pop();
  }
}

function inlineLoop(call: Value, variable: Value, body: Value[], environment: Environment) {
  if (!(call instanceof Cons && call.car instanceof LispSymbol && isProperList(call))) {
    return undefined;
  }
  const generator = openGenerator(call.car, environment);
  const yields = generator && findYields(generator.body);
  if (generator === undefined || yields === undefined || yields.length > YIELD_LIMIT) {
    return undefined;
  }
  const args = elementsOf(call.cdr).map((arg) => convert(arg, environment));
  return matchArguments(shapeOf(generator), args, (matched) => {
    const binder = new Binder(body, environment);
    const consumer = simpleLambda(null, [binder.receive(variable)], binder.convertBody());
    const replace = (node: Node): Node => {
      mapChildren(node, replace);
      if (!yields.includes(node)) return node;
      const { args: yielded } = node as NodeOf<'primitive'>;
      return sequence([expandCall(copyLambda(consumer), yielded), constant(null)]);
    };
    return expandCall({ ...generator, body: replace(generator.body) }, matched);
  });
}

export function convertConsumeInPlace(args: Value[], environment: Environment): Node {
  const [variable, iterable, body] = partsOfConsume(args);
  const call = expandFully(iterable, environment);
  return (
    inlineLoop(call, variable, body, environment) ??
    convert(iteratorLoop(variable, call, body), environment)
  );
}
