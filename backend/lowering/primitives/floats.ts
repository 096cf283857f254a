import type { BinaryOperator } from 'estree';
import { isQuiet } from '../../../ir/effects.ts';
import { isNonNegative } from '../../../ir/inference/arithmetic.ts';
import type { Node } from '../../../ir/nodes.ts';
import type { ByPrimitive, PrimitiveName } from '../../../ir/primitive-names.ts';
import {
  DOUBLE,
  FLOAT_KINDS,
  integerRange,
  isOnly,
  isWithin,
  REAL,
  SINGLE_KINDS,
  type Type,
} from '../../../ir/types/lattice.ts';
import { Ratio, toDouble, toSingle } from '../../../runtime-js/index.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { inOrder } from '../operands.ts';
import { held, type Operand, representationOf } from '../representations.ts';
import { ARITHMETIC, type Call, type OpenCoder } from './coder.ts';
import { isFixnum } from './fixnums.ts';

export type Format = 'single' | 'double';

const OPERATORS: ByPrimitive<BinaryOperator> = { ...ARITHMETIC, '%divide': '/' };

const EXACT_AS_SINGLE = integerRange(-(2 ** 24), 2 ** 24);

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
  return converted(lowerAs(node, 'value', context), format, context);
}

function converted(value: js.Expression, format: Format, context: Context): js.Expression {
  return context.call(format === 'single' ? 'toSingle' : 'toDouble', value);
}

function rawOperands(
  node: Call,
  format: Format,
  asAtoms: boolean,
  context: Context,
): js.Expression[] {
  const [left, right] = node.args;
  const lowerRight = () => rawFloat(right, format, context);
  if (isWithin(left.type, REAL) || isQuiet(right)) {
    return inOrder([() => rawFloat(left, format, context), lowerRight], context, asAtoms);
  }
  // Converting the first operand checks it, which has to wait for the second.
  const [value, raw] = inOrder([() => lowerAs(left, 'value', context), lowerRight], context, true);
  return [context.temporary(converted(value, format, context)), raw];
}

/** Safe code takes the generic path, whose errors name the operation's operands. */
function isUnboxed(node: Call): boolean {
  return node.policy.safety < 3;
}

/** Leaves the value in the scratch variable. It takes one branch, where `Number.isFinite` takes two. */
export function finitenessTest(code: js.Expression, type: Type, context: Context): js.Expression {
  const value = js.assignment(context.scratch(), code);
  return isNonNegative(type)
    ? js.binary(value, '<=', js.member(js.id('Number'), 'MAX_VALUE'))
    : js.binary(js.binary(value, '-', context.scratch()), '>=', js.literal(0));
}

/** `code`, or `fault` if that is not finite. At safety 0 the infinity or NaN goes through. */
function trapped(
  node: Call,
  code: js.Expression,
  fault: () => js.Expression,
  context: Context,
): Operand {
  const format = formatOf(node) as Format;
  if (node.policy.safety === 0 || node.isTrapDeferred) return held(format, code);
  // A negative zero counts as non-negative, and dividing by one gives the other infinity.
  const type = node.primitive.name === '%divide' ? DOUBLE : node.type;
  const succeeds = finitenessTest(code, type, context);
  return held(format, js.conditional(succeeds, context.scratch(), fault()));
}

function floatFault(operation: string, context: Context): () => js.Expression {
  return () => context.call('floatFault', context.scratch(), js.literal(operation));
}

export function lowerFloatOperation(operator: BinaryOperator) {
  return (node: Call, context: Context): Operand | undefined => {
    const format = formatOf(node);
    if (format === undefined || !isUnboxed(node)) return undefined;
    const namesOperands = operator === '/' && !node.isTrapDeferred;
    const args = rawOperands(node, format, namesOperands, context);
    const fault = namesOperands
      ? () => context.call(`${format}DivisionFault`, ...args)
      : floatFault(operator, context);
    return trapped(node, rounded(js.binary(args[0], operator, args[1]), format), fault, context);
  };
}

/** A function that `Math` has, where the argument and the result are floats of one format. */
export function mathFunction(name: string, mayTrap: boolean) {
  return (node: Call, context: Context): Operand | undefined => {
    const format = formatOf(node);
    if (format === undefined || node.args.length !== 1 || (mayTrap && !isUnboxed(node)))
      return undefined;
    const isFloat = formatOf(node.args[0]) === format;
    if (!isFloat && !isFixnum(node.args[0].type)) return undefined;
    const code = js.math(
      name,
      isFloat ? lowerAs(node.args[0], format, context) : lowerAs(node.args[0], 'value', context),
    );
    const result = name === 'abs' ? code : rounded(code, format);
    return mayTrap
      ? trapped(node, result, floatFault(name, context), context)
      : held(format, result);
  };
}

export const lateTrap: OpenCoder = (node, context) => {
  const code = lowerAs(node.args[0], formatOf(node) as Format, context);
  const operator = OPERATORS[node.detail?.origin as PrimitiveName] as BinaryOperator;
  return trapped(node, code, floatFault(operator, context), context);
};

export const allFinite: OpenCoder = ({ args }, context) => {
  const values = inOrder(
    args.map((arg) => () => exactRaw(arg, context)),
    context,
  );
  const sum = values.reduce((total, value) => js.binary(total, '+', value));
  return held('boolean', finitenessTest(sum, DOUBLE, context));
};
