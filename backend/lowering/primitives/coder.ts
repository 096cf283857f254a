import type { BinaryOperator } from 'estree';
import type { NodeOf } from '../../../ir/nodes.ts';
import type { Context } from '../context.ts';
import type { Operand } from '../representations.ts';

export type Call = NodeOf<'primitive'>;

/** Writes a primitive out in place. To leave it as a call, it returns undefined having emitted nothing. */
export type OpenCoder = (node: Call, context: Context) => Operand | undefined;

export type OpenCoders = Record<string, OpenCoder>;

export const BITWISE: Partial<Record<string, BinaryOperator>> = {
  '%logand': '&',
  '%logior': '|',
  '%logxor': '^',
};
