import {
  Complex,
  isFloat,
  isInteger,
  isNumber,
  isRational,
  isReal,
  type Value,
} from '../core/index.ts';

export function numberp(value: Value): boolean {
  return isNumber(value);
}

export function realp(value: Value): boolean {
  return isReal(value);
}

export function rationalp(value: Value): boolean {
  return isRational(value);
}

export function integerp(value: Value): boolean {
  return isInteger(value);
}

export function floatp(value: Value): boolean {
  return isFloat(value);
}

export function complexp(value: Value): boolean {
  return value instanceof Complex;
}
