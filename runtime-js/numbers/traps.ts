import {
  Complex,
  DoubleFloat,
  isFloat,
  SingleFloat,
  sys,
  type Value,
  variable,
} from '../core/index.ts';
import { arithmeticFault } from './checks.ts';

// Overflow, invalid operations and division by zero are trapped; underflow and inexactness are not.

/** A bit for each trap that is off: 1 for overflow, 2 for invalid, 4 for division by zero. */
export const $maskedFloatTraps = variable(sys('%MASKED-FLOAT-TRAPS'), 0);

let holdsInfinities = false;

/** Call it on a float that is not finite as it enters the program. */
export function admitInfinity<F extends Value>(float: F): F {
  holdsInfinities = true;
  return float;
}

/**
 * Signals for a result of unboxed arithmetic that is not finite. The operands are gone by now, so
 * once the program has an infinity of its own, such a result is taken to come from that.
 */
export function floatFault(result: number, operation: string): number {
  return holdsInfinities ? result : floatTrap(result, operation);
}

function hasPart(operand: Value, test: (part: number) => boolean): boolean {
  if (operand instanceof Complex) {
    return hasPart(operand.real, test) || hasPart(operand.imaginary, test);
  }
  return isFloat(operand) ? test(operand.value) : typeof operand === 'number' && test(operand);
}

/** Whether an infinite result is exact, rather than an overflow. */
function isPole(operation: string, operands: Value[]): boolean {
  if (operation === 'log' || operation === 'atanh') return true;
  const divisor = operation === '/' ? operands.at(-1) : operation === 'expt' ? operands[0] : null;
  return divisor === 0 || (isFloat(divisor) && divisor.value === 0);
}

/** Returns a result that is finite, or that owes its infinity or NaN to an operand. */
export function floatTrap(result: number, operation: string, ...operands: Value[]): number {
  if (Number.isFinite(result)) return result;
  if (operands.some((operand) => hasPart(operand, Number.isNaN))) return result;
  let type = 'floating-point-invalid-operation';
  let bit = 2;
  if (!Number.isNaN(result)) {
    const isInfinite = (part: number) => !Number.isFinite(part);
    if (operands.some((operand) => hasPart(operand, isInfinite))) return result;
    bit = isPole(operation, operands) ? 4 : 1;
    type = bit === 4 ? 'division-by-zero' : 'floating-point-overflow';
  }
  if (($maskedFloatTraps.value as number) & bit) return admitInfinity(result);
  return arithmeticFault(type, operation, ...operands);
}

/** Rounds the result of an operation to a format, traps it and boxes it. */
export function floatResult(
  raw: number,
  isDouble: boolean,
  operation: string,
  first: Value,
  second?: Value,
): DoubleFloat | SingleFloat {
  const value = isDouble ? raw : Math.fround(raw);
  if (!Number.isFinite(value)) {
    floatTrap(value, operation, ...(second === undefined ? [first] : [first, second]));
  }
  return isDouble ? new DoubleFloat(value) : new SingleFloat(value);
}
