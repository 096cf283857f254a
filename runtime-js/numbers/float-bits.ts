// The IEEE 754 encodings of floats, as unsigned integers.

import {
  DoubleFloat,
  type Float,
  type Integer,
  normalizeInteger,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { asFloat, asInteger } from './checks.ts';
import { admitInfinity } from './traps.ts';

const bytes = new DataView(new ArrayBuffer(8));

export function floatBits(float: Value): Integer {
  const { value } = asFloat(float);
  if (float instanceof DoubleFloat) {
    bytes.setFloat64(0, value);
    return normalizeInteger(bytes.getBigUint64(0));
  }
  bytes.setFloat32(0, value);
  return bytes.getUint32(0);
}

/** Only the low 32 or 64 bits count, so they may be given signed. */
export function bitsFloat(bits: Value, prototype: Value): Float {
  bytes.setBigUint64(0, BigInt(asInteger(bits)));
  const float =
    asFloat(prototype) instanceof DoubleFloat
      ? new DoubleFloat(bytes.getFloat64(0))
      : new SingleFloat(bytes.getFloat32(4));
  return Number.isFinite(float.value) ? float : admitInfinity(float);
}
