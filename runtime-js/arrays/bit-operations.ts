import { simpleError } from '../conditions/index.ts';
import {
  type AnyArray,
  arrayToList,
  type Optional,
  T,
  type TaggedVector,
  type Value,
} from '../core/index.ts';
import { checkBitArray, dataOffset, dataVector, dimensionsOf, totalSize } from './access.ts';
import { makeArrayOfKind } from './creation.ts';

function bitsOf(array: AnyArray): Uint8Array {
  const start = dataOffset(array);
  const data = (dataVector(array) as TaggedVector).data as Uint8Array;
  return data.subarray(start, start + totalSize(array));
}

/** Bit number `2a + b` of `truthTable` is the result for the bits `a` and `b`. */
function combineBits(
  truthTable: number,
  a: Value,
  b: Value,
  destination: Optional = null,
): AnyArray {
  const first = checkBitArray(a);
  const second = checkBitArray(b);
  const dimensions = dimensionsOf(first);
  const result = checkBitArray(
    destination === T ? first : (destination ?? makeArrayOfKind('bit', arrayToList(dimensions))),
  );
  for (const other of [second, result]) {
    if (dimensionsOf(other).join() !== dimensions.join()) {
      simpleError('~S and ~S do not have the same dimensions.', first, other);
    }
  }
  const secondBits = bitsOf(second);
  const bits = bitsOf(first).slice();
  for (let index = 0; index < bits.length; index++) {
    bits[index] = (truthTable >> (2 * bits[index] + secondBits[index])) & 1;
  }
  bitsOf(result).set(bits);
  return result;
}

export function bitArrayNot(array: Value, destination?: Optional): AnyArray {
  return combineBits(0b0001, array, array, destination);
}

export function bitArrayAnd(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b1000, a, b, destination);
}

export function bitArrayIor(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b1110, a, b, destination);
}

export function bitArrayXor(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b0110, a, b, destination);
}

export function bitArrayEqv(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b1001, a, b, destination);
}

export function bitArrayNand(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b0111, a, b, destination);
}

export function bitArrayNor(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b0001, a, b, destination);
}

export function bitArrayAndc1(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b0010, a, b, destination);
}

export function bitArrayAndc2(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b0100, a, b, destination);
}

export function bitArrayOrc1(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b1011, a, b, destination);
}

export function bitArrayOrc2(a: Value, b: Value, destination?: Optional): AnyArray {
  return combineBits(0b1101, a, b, destination);
}
