import { DoubleFloat, SingleFloat, type Value } from '../core/index.ts';
import { multiply, subtract, toDouble, toSingle } from '../numbers/index.ts';

// The out-of-line forms of operations that the compiler breaks standard functions into.

export function remainderAfter(dividend: Value, divisor: Value, quotient: Value): Value {
  return subtract(dividend, multiply(quotient, divisor));
}

export function convertToDouble(real: Value): DoubleFloat {
  return new DoubleFloat(toDouble(real));
}

export function convertToSingle(real: Value): SingleFloat {
  return new SingleFloat(toSingle(real));
}
