import type { BinaryOperator } from 'estree';
import { shiftType } from '../../../ir/inference/arithmetic.ts';
import type { Node } from '../../../ir/nodes.ts';
import type { ByPrimitive } from '../../../ir/primitive-names.ts';
import {
  INT32,
  integerRange,
  isEmpty,
  isOnly,
  isWithin,
  Kind,
  type Type,
  UINT32,
} from '../../../ir/types/lattice.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { atoms, integerOperands, operands } from '../operands.ts';
import { held } from '../representations.ts';
import { BITWISE, type Call, type OpenCoder, type OpenCoders } from './coder.ts';
import { atLeast, type FastPathBuilder, isFixnum, withFixnumPath } from './fixnums.ts';
import { maskedWide } from './wide-integers.ts';

const ADDITIVE: ByPrimitive<BinaryOperator> = { '%add': '+', '%subtract': '-' };
const LEFT_SHIFTS = integerRange(0, 31);
const RIGHT_SHIFTS = integerRange(-31, 0);

const toInt32 = (code: js.Expression) => js.binary(code, '|', js.literal(0));

/** An int32 congruent to the operation's result modulo 2^32, where there is a way to get one. */
function modularOperation(node: Call, context: Context): js.Expression | undefined {
  const { name } = node.primitive;
  const lowBits = () =>
    integerOperands(
      node.args,
      (arg) => modular(arg, context),
      (value) => lowBitsOf(value, context),
      context,
    );
  const areIntegers = node.args.every((arg) => isOnly(arg.type, Kind.INTEGER));
  const operator = BITWISE[name] ?? (areIntegers ? ADDITIVE[name] : undefined);
  if (operator !== undefined) {
    const [left, right] = lowBits();
    const code = js.binary(left, operator, right);
    return BITWISE[name] ? code : toInt32(code);
  }
  if (name === 'lognot') return js.unary('~', modular(node.args[0], context));
  if (name === '%multiply') {
    return areIntegers
      ? js.math('imul', ...lowBits())
      : context.call('low32BitsOfProduct', ...operands(node.args, context));
  }
  if (name !== 'ash' || !isWithin(node.args[1].type, LEFT_SHIFTS)) return undefined;
  const [value, count] = lowBits();
  return js.binary(value, '<<', count);
}

/** A fixnum congruent to an integer modulo 2^32. It signals if the value is not an integer. */
function modular(node: Node, context: Context): js.Expression {
  const code =
    node.kind === 'primitive' && !isEmpty(node.type) ? modularOperation(node, context) : undefined;
  if (code !== undefined) return context.locate(code, node.span);
  if (node.kind === 'constant' && typeof node.value === 'bigint')
    return js.literal(Number(BigInt.asIntN(32, node.value)));
  if (isFixnum(node.type)) return lowerAs(node, 'value', context);
  return lowBitsOf(atoms([node], context)[0], context);
}

function lowBitsOf(value: js.Expression, context: Context): js.Expression {
  return js.conditional(js.hasTypeof(value, 'number'), value, context.call('low32Bits', value));
}

/** Where the result fits in 32 bits, only the operands' low bits matter. */
function narrowOr(fallback: (node: Call) => FastPathBuilder | undefined): OpenCoder {
  return (node, context) => {
    const isSigned = isWithin(node.type, INT32);
    const narrow =
      isSigned || isWithin(node.type, UINT32) ? modularOperation(node, context) : undefined;
    if (narrow !== undefined)
      return held('value', isSigned ? narrow : js.binary(narrow, '>>>', js.literal(0)));
    const builder = fallback(node);
    const code = builder && withFixnumPath(node, context, builder);
    return code && held('value', code);
  };
}

function fitsInt32(value: js.Expression, range: Type): js.Expression[] {
  return isWithin(range, INT32) ? [] : [js.binary(toInt32(value), '===', value)];
}

const bitwise = narrowOr(({ primitive }) => ({
  build: ([a, b], ranges) => ({
    code: js.binary(a, BITWISE[primitive.name] as BinaryOperator, b),
    conditions: [...fitsInt32(a, ranges[0]), ...fitsInt32(b, ranges[1])],
  }),
}));

function shiftPath({ args: [value, { type: counts }] }: Call): FastPathBuilder | undefined {
  if (counts.kinds !== Kind.INTEGER) return undefined;
  const fixed = counts.low === counts.high && Math.abs(counts.low) <= 52 ? counts.low : undefined;
  const opposite = (count: js.Expression) =>
    count.type === 'UnaryExpression' && count.operator === '-'
      ? count.argument
      : js.binary(js.literal(0), '-', count);
  if (
    isWithin(counts, RIGHT_SHIFTS) &&
    (isWithin(value.type, INT32) || isWithin(value.type, UINT32))
  ) {
    const operator = isWithin(value.type, INT32) ? '>>' : '>>>';
    return { build: ([a, count]) => ({ code: js.binary(a, operator, opposite(count)) }) };
  }
  if (fixed !== undefined && fixed >= 0) {
    return {
      repeats: true,
      build: ([a], [range]) => ({
        code: js.binary(a, '*', js.literal(2 ** fixed)),
        range: shiftType(range, counts),
        isOftenWide: true,
      }),
    };
  }
  if (counts.low >= 0) {
    return {
      build: ([a, count], [range]) => ({
        code: js.binary(a, '*', js.binary(js.literal(1), '<<', count)),
        conditions: counts.high <= 30 ? [] : [js.compareIntegers(count, '<=', js.literal(30))],
        range: shiftType(range, counts),
        isOftenWide: true,
      }),
    };
  }
  if (!isWithin(counts, RIGHT_SHIFTS)) return undefined;
  return {
    repeats: true,
    build: ([a, count], [range]) => {
      const narrow = js.binary(a, '>>', opposite(count));
      if (fixed === undefined) return { code: narrow, conditions: fitsInt32(a, range) };
      const wide = js.math('floor', js.binary(a, '/', js.literal(2 ** -fixed)));
      return { code: js.conditional(js.and(...fitsInt32(a, range)), narrow, wide) };
    },
  };
}

const bitTest: OpenCoder = (node, context) => {
  const code = withFixnumPath(node, context, {
    build: ([index, value], [range]) => ({
      code: js.binary(
        js.binary(js.binary(value, '>>', index), '&', js.literal(1)),
        '===',
        js.literal(1),
      ),
      conditions: [
        ...atLeast(index, range, 0),
        ...(range.high < 32 ? [] : [js.compareIntegers(index, '<', js.literal(32))]),
      ],
    }),
  });
  return code && held('boolean', code);
};

export function bitCoders(): OpenCoders {
  return {
    '%logand': (node, context) => maskedWide(node, context) ?? bitwise(node, context),
    logbitp: bitTest,
    '%logior': bitwise,
    '%logxor': bitwise,
    lognot: narrowOr(() => ({ build: ([a]) => ({ code: js.binary(js.literal(-1), '-', a) }) })),
    ash: narrowOr(shiftPath),
  };
}
