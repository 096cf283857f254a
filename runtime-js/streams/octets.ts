import { simpleError, typeError } from '../conditions/index.ts';
import {
  character,
  codesOfText,
  isVector,
  type LispString,
  lispString,
  type Optional,
  stringOfCodes,
  type Value,
} from '../core/index.ts';
import { sequenceBounds, sequenceToArray } from '../sequences/index.ts';
import {
  decodeCode,
  type ExternalFormat,
  encodeCode,
  INVALID_CODE,
  toExternalFormat,
} from './encodings.ts';
import { boundedText } from './output.ts';

export function encodeText(text: string, format: ExternalFormat): Uint8Array {
  const octets: number[] = [];
  const sink = { writeOctet: (octet: number) => octets.push(octet) };
  for (const code of codesOfText(text)) {
    if (!encodeCode(code, format, sink)) {
      simpleError('~s cannot be encoded in ~a.', character(code), lispString(format.name));
    }
  }
  return new Uint8Array(octets);
}

export function decodeOctets(octets: Uint8Array, format: ExternalFormat): LispString {
  let index = 0;
  const source = { readOctet: () => octets[index++] ?? -1, peekOctet: () => octets[index] ?? -1 };
  const codes: number[] = [];
  while (index < octets.length) {
    const start = index;
    const code = decodeCode(format, source);
    if (code === INVALID_CODE) {
      simpleError('The octets at index ~a are not valid ~a.', start, lispString(format.name));
    }
    codes.push(code);
  }
  return stringOfCodes(codes);
}

export function stringToOctets(
  string: Value,
  format?: Optional,
  start?: Optional,
  end?: Optional,
  isNullTerminated: Optional = null,
): Uint8Array {
  const text = boundedText(string, start, end) + (isNullTerminated === null ? '' : '\0');
  return encodeText(text, toExternalFormat(format));
}

export function toOctet(value: Value): number {
  const isOctet = typeof value === 'number' && value >= 0 && value < 256;
  return isOctet ? value : typeError(value, '(unsigned-byte 8)');
}

export function octetsToString(
  vector: Value,
  format?: Optional,
  start?: Optional,
  end?: Optional,
): LispString {
  if (!isVector(vector)) typeError(vector, '(vector (unsigned-byte 8))');
  const octets =
    vector instanceof Uint8Array ? vector : Uint8Array.from(sequenceToArray(vector), toOctet);
  return decodeOctets(
    octets.subarray(...sequenceBounds(start, end, octets.length)),
    toExternalFormat(format),
  );
}
