import type { Integer, LispNumber, Real, Value } from '../core/index.ts';
import { add, divide, multiply, negate, subtract } from './arithmetic.ts';
import { bitAnd, bitEquivalence, bitOr, bitXor } from './bits.ts';
import { asInteger, asNumber, asReal } from './checks.ts';
import {
  greaterOrEqual,
  greaterThan,
  lessOrEqual,
  lessThan,
  maxOfTwo,
  minOfTwo,
  numberEqual,
} from './comparison.ts';
import { absoluteInteger, divideIntegers, gcdOfIntegers, multiplyIntegers } from './integers.ts';

// The standard functions that take any number of arguments. Compiled calls use the binary
// operations instead, so these mostly serve as function objects, and two arguments come first.

type Binary<Result> = (left: Value, right: Value) => Result;

function fold<Result extends Value>(
  operation: Binary<Result>,
  single: (value: Value) => Result,
  operands: Value[],
): Result {
  if (operands.length === 1) return single(operands[0]);
  let result = operation(operands[0], operands[1]);
  for (let index = 2; index < operands.length; index++) result = operation(result, operands[index]);
  return result;
}

export function addAll(...terms: Value[]): LispNumber {
  if (terms.length === 2) return add(terms[0], terms[1]);
  return terms.length === 0 ? 0 : fold(add, asNumber, terms);
}

export function subtractAll(...terms: Value[]): LispNumber {
  return terms.length === 2 ? subtract(terms[0], terms[1]) : fold(subtract, negate, terms);
}

export function multiplyAll(...factors: Value[]): LispNumber {
  if (factors.length === 2) return multiply(factors[0], factors[1]);
  return factors.length === 0 ? 1 : fold(multiply, asNumber, factors);
}

export function divideAll(...factors: Value[]): LispNumber {
  return fold(divide, (divisor) => divide(1, divisor), factors);
}

export function maxOfAll(...reals: Value[]): Real {
  return fold(maxOfTwo, asReal, reals);
}

export function minOfAll(...reals: Value[]): Real {
  return fold(minOfTwo, asReal, reals);
}

export function logand(...integers: Value[]): Integer {
  return integers.length === 0 ? -1 : fold(bitAnd, asInteger, integers);
}

export function logior(...integers: Value[]): Integer {
  return integers.length === 0 ? 0 : fold(bitOr, asInteger, integers);
}

export function logxor(...integers: Value[]): Integer {
  return integers.length === 0 ? 0 : fold(bitXor, asInteger, integers);
}

export function logeqv(...integers: Value[]): Integer {
  return integers.length === 0 ? -1 : fold(bitEquivalence, asInteger, integers);
}

export function gcd(...integers: Value[]): Integer {
  let result: Integer = 0;
  for (const integer of integers) result = gcdOfIntegers(result, asInteger(integer));
  return result;
}

export function lcm(...integers: Value[]): Integer {
  let result: Integer = 1;
  for (const integer of integers) {
    const factor = absoluteInteger(asInteger(integer));
    const common = gcdOfIntegers(result, factor);
    result = common === 0 ? 0 : multiplyIntegers(result, divideIntegers(factor, common));
  }
  return result;
}

/** Checks the type of every argument, even once the answer is known. */
function chain(test: Binary<boolean>, operands: Value[]): boolean {
  if (operands.length === 1) test(operands[0], 0);
  let holds = true;
  for (let index = 1; index < operands.length; index++) {
    if (!test(operands[index - 1], operands[index])) holds = false;
  }
  return holds;
}

export function numbersEqual(...numbers: Value[]): boolean {
  return numbers.length === 2 ? numberEqual(numbers[0], numbers[1]) : chain(numberEqual, numbers);
}

export function numbersIncreasing(...reals: Value[]): boolean {
  return reals.length === 2 ? lessThan(reals[0], reals[1]) : chain(lessThan, reals);
}

export function numbersDecreasing(...reals: Value[]): boolean {
  return reals.length === 2 ? greaterThan(reals[0], reals[1]) : chain(greaterThan, reals);
}

export function numbersNondecreasing(...reals: Value[]): boolean {
  return reals.length === 2 ? lessOrEqual(reals[0], reals[1]) : chain(lessOrEqual, reals);
}

export function numbersNonincreasing(...reals: Value[]): boolean {
  return reals.length === 2 ? greaterOrEqual(reals[0], reals[1]) : chain(greaterOrEqual, reals);
}

export function numbersDistinct(...numbers: Value[]): boolean {
  if (numbers.length === 2) return !numberEqual(numbers[0], numbers[1]);
  for (const number of numbers) asNumber(number);
  for (let index = 1; index < numbers.length; index++) {
    for (let earlier = 0; earlier < index; earlier++) {
      if (numberEqual(numbers[earlier], numbers[index])) return false;
    }
  }
  return true;
}
