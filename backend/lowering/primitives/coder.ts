import type { BinaryOperator } from 'estree';
import type { NodeOf } from '../../../ir/nodes.ts';
import type { ByPrimitive } from '../../../ir/primitive-names.ts';
import type { Context } from '../context.ts';
import type { Operand } from '../representations.ts';

export type Call = NodeOf<'primitive'>;

/** Writes a primitive out in place. To leave it as a call, it returns undefined having emitted nothing. */
export type OpenCoder = (node: Call, context: Context) => Operand | undefined;

export type OpenCoders = ByPrimitive<OpenCoder>;

/** Those that JavaScript's bigints do as Lisp's integers do. */
export const ARITHMETIC: ByPrimitive<BinaryOperator> = {
  '%add': '+',
  '%subtract': '-',
  '%multiply': '*',
};

export const BITWISE: ByPrimitive<BinaryOperator> = {
  '%logand': '&',
  '%logior': '|',
  '%logxor': '^',
};
