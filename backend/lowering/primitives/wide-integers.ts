import type { Node } from '../../../ir/nodes.ts';
import { isCallOf } from '../../../ir/operands.ts';
import {
  areDisjoint,
  FIXNUM,
  INT32,
  intersection,
  isOnly,
  isWithin,
  Kind,
} from '../../../ir/types/lattice.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { atoms, integerOperands } from '../operands.ts';
import { held } from '../representations.ts';
import { ARITHMETIC, BITWISE, type OpenCoder } from './coder.ts';
import { atLeast, isFixnum } from './fixnums.ts';

// Expressions whose intermediate results outgrow fixnums though their own results are bounded.

/** `(mod (* a b) m)` and `(mod (+ (* a b) c) m)`, as in hashes and random-number generators. */
export const modulusOfProduct: OpenCoder = ({ args: [dividend, divisor] }, context) => {
  const [product, addend] = isCallOf(dividend, '%add') ? dividend.args : [dividend];
  if (isFixnum(dividend.type) || !isCallOf(product, '%multiply')) return undefined;
  const nodes = [...product.args, ...(addend ? [addend] : []), divisor];
  if (nodes.some(({ type }) => areDisjoint(type, FIXNUM))) return undefined;
  const codes = atoms(nodes, context);
  const [a, b] = codes;
  const [c, modulus] = [addend && codes[2], codes[codes.length - 1]];
  const exact = js.binary(js.binary(a, '*', b), '+', c ?? js.literal(0));
  const test = js.and(
    ...codes
      .filter((_, index) => !isFixnum(nodes[index].type))
      .map((code) => js.hasTypeof(code, 'number')),
    ...(c ? atLeast(c, addend.type, 0) : []),
    ...atLeast(modulus, divisor.type, 1),
    js.binary(js.assignment(context.scratch(), exact), '>=', js.literal(0)),
    js.binary(context.scratch(), '<=', js.literal(FIXNUM.high)),
  );
  const rest = js.binary(context.scratch(), '%', modulus);
  const fast = isWithin(intersection(divisor.type, FIXNUM), INT32)
    ? js.binary(rest, '|', js.literal(0))
    : rest;
  return held(
    'value',
    js.conditional(
      test,
      fast,
      context.call('modOfProduct', a, b, c ?? js.id('undefined'), modulus),
    ),
  );
};

function asBigint(node: Node, context: Context): js.Expression {
  if (node.kind === 'constant' && isOnly(node.type, Kind.INTEGER))
    return js.literal(BigInt(node.value as number | bigint));
  if (node.kind === 'primitive' && !isFixnum(node.type)) {
    const { name } = node.primitive;
    const areIntegers = node.args.every((arg) => isOnly(arg.type, Kind.INTEGER));
    const operator = BITWISE[name] ?? (areIntegers ? ARITHMETIC[name] : undefined);
    if (operator !== undefined) {
      const [left, right] = integerOperands(
        node.args,
        (arg) => asBigint(arg, context),
        (value) => context.call('checkedBigint', value),
        context,
      );
      return js.binary(left, operator, right);
    }
    const count =
      name === 'ash' && node.args[1].kind === 'constant' ? node.args[1].value : undefined;
    if (typeof count === 'number' && Math.abs(count) <= 64) {
      return js.binary(
        asBigint(node.args[0], context),
        count < 0 ? '>>' : '<<',
        js.literal(BigInt(Math.abs(count))),
      );
    }
  }
  return context.call('checkedBigint', lowerAs(node, 'value', context));
}

/** Under a 64-bit mask, the engine can do a whole expression of bigints in machine words. */
export const maskedWide: OpenCoder = ({ args }, context) => {
  const maskAt = args.findIndex((arg) => arg.kind === 'constant' && arg.value === 2n ** 64n - 1n);
  if (maskAt < 0) return undefined;
  const masked = js.call(js.member(js.id('BigInt'), 'asUintN'), [
    js.literal(64),
    asBigint(args[1 - maskAt], context),
  ]);
  return held('value', context.call('normalizeInteger', masked));
};
