import type { BinaryOperator } from 'estree';
import type { Node } from '../../../ir/nodes.ts';
import {
  FLOAT_KINDS,
  integerRange,
  isOnly,
  isWithin,
  SINGLE_KINDS,
} from '../../../ir/types/lattice.ts';
import { Ratio, toDouble, toSingle } from '../../../runtime-js/index.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { inOrder } from '../operands.ts';
import { held, type Operand, representationOf } from '../representations.ts';
import type { Call } from './coder.ts';
import { isFixnum } from './fixnums.ts';

export type Format = 'single' | 'double';

const EXACT_AS_SINGLE = integerRange(-(2 ** 24), 2 ** 24);
const OPERATORS: Partial<Record<string, BinaryOperator>> = {
  '%add': '+',
  '%subtract': '-',
  '%multiply': '*',
};

export function formatOf(node: Node): Format | undefined {
  const representation = representationOf(node.type);
  return representation === 'single' || representation === 'double' ? representation : undefined;
}

export function rounded(code: js.Expression, format: Format): js.Expression {
  return format === 'single' ? js.math('fround', code) : code;
}

/** The value of a float or an integer as a JavaScript number or bigint, with no rounding. */
export function exactRaw(node: Node, context: Context): js.Expression {
  const format = formatOf(node);
  if (format !== undefined) return lowerAs(node, format, context);
  const code = lowerAs(node, 'value', context);
  return isOnly(node.type, FLOAT_KINDS) ? js.member(code, 'value') : code;
}

/** A real converted to a raw float, as contagion does. */
export function rawFloat(node: Node, format: Format, context: Context): js.Expression {
  const value = node.kind === 'constant' ? node.value : undefined;
  const isSmallRatio = value instanceof Ratio && typeof value.numerator === 'number';
  if (typeof value === 'number' || isSmallRatio)
    return js.literal((format === 'single' ? toSingle : toDouble)(value));
  const isExact = format === 'double' ? FLOAT_KINDS : SINGLE_KINDS;
  if (isOnly(node.type, isExact) || isWithin(node.type, EXACT_AS_SINGLE))
    return exactRaw(node, context);
  if (isFixnum(node.type)) return rounded(lowerAs(node, 'value', context), format);
  return context.call(
    format === 'single' ? 'toSingle' : 'toDouble',
    lowerAs(node, 'value', context),
  );
}

/** Signals if `code` overflowed or was invalid. At safety 0 the infinity or NaN goes through. */
export function trapped(
  node: Call,
  code: js.Expression,
  name: string,
  args: js.Expression[],
  context: Context,
): Operand {
  const format = formatOf(node) as Format;
  if (node.policy.safety === 0) return held(format, code);
  const isFinite = js.call(js.member(js.id('Number'), 'isFinite'), [
    js.assignment(context.scratch(), code),
  ]);
  const fault = context.call(`${format}Fault`, context.scratch(), js.literal(name), ...args);
  return held(format, js.conditional(isFinite, context.scratch(), fault));
}

/**
 * A tree of sums, differences and products. An infinity or NaN anywhere in it reaches the root,
 * so one test there stands for a trap on each operation.
 */
export function lowerFloatTree(root: Call, format: Format, context: Context): Operand {
  const isInner = (node: Node): node is Call =>
    node.kind === 'primitive' &&
    OPERATORS[node.primitive.name] !== undefined &&
    formatOf(node) === format;
  const leavesOf = (node: Node): Node[] => (isInner(node) ? node.args.flatMap(leavesOf) : [node]);
  const leaves = leavesOf(root);
  const codes = inOrder(
    leaves.map((leaf) => () => rawFloat(leaf, format, context)),
    context,
    root.policy.safety > 0,
  );
  const remaining = [...codes];
  const build = (node: Node): js.Expression => {
    if (!isInner(node)) return remaining.shift() as js.Expression;
    const [left, right] = node.args.map(build);
    return rounded(
      js.binary(left, OPERATORS[node.primitive.name] as BinaryOperator, right),
      format,
    );
  };
  return trapped(root, build(root), OPERATORS[root.primitive.name] as string, codes, context);
}

export function lowerFloatDivision(node: Call, format: Format, context: Context): Operand {
  const args = inOrder(
    node.args.map((arg) => () => rawFloat(arg, format, context)),
    context,
    true,
  );
  return trapped(node, rounded(js.binary(args[0], '/', args[1]), format), '/', args, context);
}

/** A function that `Math` has, where the argument and the result are floats of one format. */
export function mathFunction(name: string, mayTrap: boolean) {
  return (node: Call, context: Context): Operand | undefined => {
    const format = formatOf(node);
    if (format === undefined || node.args.length !== 1 || formatOf(node.args[0]) !== format)
      return undefined;
    const args = inOrder([() => lowerAs(node.args[0], format, context)], context, mayTrap);
    const code = name === 'abs' ? js.math(name, ...args) : rounded(js.math(name, ...args), format);
    return mayTrap ? trapped(node, code, name, args, context) : held(format, code);
  };
}
