import { isQuiet } from '../../ir/effects.ts';
import { type LocalFunction, type Node, type NodeOf, parametersOf } from '../../ir/nodes.ts';
import { isOnly, Kind } from '../../ir/types/lattice.ts';
import { cl, keyword } from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import { type Convention, extraValue } from './destinations.ts';
import * as js from './estree.ts';
import { lowerAs } from './expressions.ts';
import { conventionOf } from './functions.ts';
import { unlessExited } from './landings.ts';
import { atoms, inOrder, operands } from './operands.ts';
import { findOpenCoder } from './primitives/index.ts';
import { held, type Operand, representationOf } from './representations.ts';
import { lowerAllValues } from './statements.ts';

export interface LoweredCall {
  readonly operand: Operand;
  readonly setsValues: boolean;
}

type CallNode = Node & {
  kind: 'localCall' | 'globalCall' | 'call' | 'callWithValues' | 'primitive';
};

const withValues = (code: js.Expression): LoweredCall => ({
  operand: held('value', code),
  setsValues: true,
});
const withOneValue = (operand: Operand): LoweredCall => ({ operand, setsValues: false });

/** `wanted` is undefined if the call is made for its effects. */
export function lowerCall(
  node: CallNode,
  context: Context,
  wanted: Convention | undefined,
): LoweredCall {
  switch (node.kind) {
    case 'localCall':
      return (node.link ? context.module.lowerLinkedCall : lowerLocalCall)(node, context, wanted);
    case 'globalCall': {
      const args = operands(node.args, context);
      return withValues(js.call(js.member(context.functionCell(node.symbol), 'fn'), args));
    }
    case 'call': {
      // A designator is looked up, and so checked, only once the arguments have been evaluated.
      const mustWait = !isOnly(node.callee.type, Kind.FUNCTION) && !node.args.every(isQuiet);
      const [callee, ...args] = (mustWait ? atoms : operands)([node.callee, ...node.args], context);
      return withValues(js.call(asFunction(callee, node.callee, context), args));
    }
    case 'callWithValues':
      return lowerCallWithValues(node, context);
    default:
      return lowerPrimitive(node, context);
  }
}

function asFunction(code: js.Expression, callee: Node, context: Context): js.Expression {
  return isOnly(callee.type, Kind.FUNCTION) ? code : context.call('toFunction', code);
}

export function withoutTrailingMissing(args: js.Expression[]): js.Expression[] {
  const isMissing = (arg: js.Expression) => arg.type === 'Identifier' && arg.name === 'undefined';
  return args.slice(0, args.findLastIndex((arg) => !isMissing(arg)) + 1);
}

function lowerLocalCall({ target, args }: NodeOf<'localCall'>, context: Context): LoweredCall {
  const wanted = parametersOf(target.lambda).map((parameter) => representationOf(parameter.type));
  return callDirectly(target, withoutTrailingMissing(operands(args, context, wanted)), context);
}

export function callDirectly(
  target: LocalFunction,
  args: js.Expression[],
  context: Context,
): LoweredCall {
  const call = js.call(context.localFunction(target), args);
  const code = target.returnsExits ? unlessExited(context.locate(call), context) : call;
  const convention = conventionOf(target);
  return convention === 'values' ? withValues(code) : withOneValue(held(convention, code));
}

function lowerCallWithValues(
  { callee, args }: NodeOf<'callWithValues'>,
  context: Context,
): LoweredCall {
  if (callee.kind === 'globalFunction' && callee.symbol === cl('LIST') && args.length === 1) {
    return withOneValue(
      held('value', context.call('valuesToList', lowerAllValues(args[0], context))),
    );
  }
  // A known number of values are read from the register one by one, and any others as an array.
  const parts = args.flatMap((arg) => {
    const { count } = arg.more;
    if (count === 1) return [{ isSpread: false, lower: () => lowerAs(arg, 'value', context) }];
    const primary = () => lowerAllValues(arg, context);
    if (!count) return [{ isSpread: true, lower: () => context.call('collectValues', primary()) }];
    return Array.from({ length: count }, (_, index) => ({
      isSpread: false,
      lower: index === 0 ? primary : () => extraValue(index, count, context),
    }));
  });
  const lowerers = [() => lowerAs(callee, 'value', context), ...parts.map((part) => part.lower)];
  const [fn, ...codes] = inOrder(lowerers, context, true);
  const spread = codes.map((code, index) => (parts[index].isSpread ? js.spread(code) : code));
  return withValues(js.call(asFunction(fn, callee, context), spread));
}

function lowerPrimitive(node: NodeOf<'primitive'>, context: Context): LoweredCall {
  const { primitive, args } = node;
  const inline = findOpenCoder(primitive.name)?.(node, context);
  if (inline !== undefined) return withOneValue(inline);
  const { required, optional, keys, returns } = primitive.signature;
  // A keyword that is passed by position may still call for a feature.
  for (const [index, key] of keys?.entries() ?? []) {
    const arg = args[required + optional + index];
    if (arg !== undefined && arg.type.kinds !== Kind.MISSING) context.mentions.add(keyword(key));
  }
  const code = callRuntime(node, operands(args, context), context);
  return returns === 'values' ? withValues(code) : withOneValue(held(returns, code));
}

export function callRuntime(
  { primitive }: NodeOf<'primitive'>,
  args: js.Expression[],
  context: Context,
): js.Expression {
  if (primitive.runtimeName === undefined)
    throw new Error(`${primitive.name} has no implementation to call`);
  return js.call(context.use(primitive.runtimeName), args);
}
