import { Complex, DoubleFloat, isFloat, SingleFloat, type Value } from '../core/index.ts';
import { arithmeticFault } from './checks.ts';

// Overflow, invalid operations and division by zero are trapped; underflow and inexactness are not.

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
  if (!Number.isNaN(result)) {
    const isInfinite = (part: number) => !Number.isFinite(part);
    if (operands.some((operand) => hasPart(operand, isInfinite))) return result;
    type = isPole(operation, operands) ? 'division-by-zero' : 'floating-point-overflow';
  }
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
