import { BOOLEAN, Kind, soleFloatFormat, type Type } from '../../ir/types/lattice.ts';
import { Character, DoubleFloat, type Optional, SingleFloat } from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import * as js from './estree.ts';

/** How a Lisp value is held: as itself, as a raw float or character code, or as its truth. */
export type Representation = 'value' | 'double' | 'single' | 'code' | 'boolean';

export interface Operand {
  readonly code: js.Expression;
  readonly representation: Representation;
}

export function held(representation: Representation, code: js.Expression): Operand {
  return { code, representation };
}

export function representationOf(type: Type): Representation {
  const format = soleFloatFormat(type);
  if (format !== undefined) return format;
  if (type.kinds === Kind.CHARACTER) return 'code';
  return type.kinds === BOOLEAN.kinds ? 'boolean' : 'value';
}

function box({ code, representation }: Operand, context: Context): js.Expression {
  switch (representation) {
    case 'double':
      return js.construct(context.use('DoubleFloat'), [code]);
    case 'single':
      return js.construct(context.use('SingleFloat'), [code]);
    case 'code':
      return context.call('character', code);
    case 'boolean':
      return js.conditional(code, context.use('T'), js.literal(null));
    default:
      return code;
  }
}

export function coerce(operand: Operand, wanted: Representation, context: Context): js.Expression {
  if (operand.representation === wanted) return operand.code;
  const value = box(operand, context);
  if (wanted === 'value') return value;
  // The value of a form that never returns is a placeholder.
  if (js.isLiteral(value, null)) return js.literal(wanted === 'boolean' ? false : 0);
  if (wanted === 'boolean') return js.binary(value, '!==', js.literal(null));
  return js.member(value, wanted === 'code' ? 'code' : 'value');
}

/** A constant in a raw representation, if it has one. */
export function rawConstant(value: Optional, wanted: Representation): js.Expression | undefined {
  if (wanted === 'boolean') return js.literal(value !== null);
  if (wanted === 'code' && value instanceof Character) return js.literal(value.code);
  const isFloat =
    wanted === 'double'
      ? value instanceof DoubleFloat
      : wanted === 'single' && value instanceof SingleFloat;
  return isFloat ? js.literal((value as DoubleFloat).value) : undefined;
}
