import { raise, typeError } from '../conditions/index.ts';
import {
  arrayToList,
  type Float,
  type Integer,
  isFloat,
  isInteger,
  isNumber,
  isRational,
  isReal,
  type LispNumber,
  type Rational,
  type Real,
  symbolNamed,
  type Value,
} from '../core/index.ts';

export function asNumber(value: Value): LispNumber {
  return isNumber(value) ? value : typeError(value, 'number');
}

export function asReal(value: Value): Real {
  return isReal(value) ? value : typeError(value, 'real');
}

export function asRational(value: Value): Rational {
  return isRational(value) ? value : typeError(value, 'rational');
}

export function asInteger(value: Value): Integer {
  return isInteger(value) ? value : typeError(value, 'integer');
}

export function asUnsigned(value: Value): Integer {
  return isInteger(value) && value >= 0 ? value : typeError(value, 'unsigned-byte');
}

export function asFloat(value: Value): Float {
  return isFloat(value) ? value : typeError(value, 'float');
}

/** The type and the operation are names in notation. */
export function arithmeticFault(type: string, operation: string, ...operands: Value[]): never {
  return raise(type, { operation: symbolNamed(operation), operands: arrayToList(operands) });
}
