import { typeError } from '../conditions/index.ts';
import {
  Character,
  codesOfText,
  keyword,
  type Optional,
  T,
  textOfCode,
  toBoolean,
  type Value,
} from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { asStream, openStream, toStream } from './designators.ts';

export function streamp(value: Value): boolean {
  return asStream(value) !== undefined;
}

export function inputStreamP(stream: Value): boolean {
  return toStream(stream).isInput;
}

export function outputStreamP(stream: Value): boolean {
  return toStream(stream).isOutput;
}

export function openStreamP(stream: Value): boolean {
  return toStream(stream).isOpen;
}

export function interactiveStreamP(stream: Value): boolean {
  return toStream(stream).isInteractive?.() ?? false;
}

export function streamElementType(stream: Value): Value {
  return toStream(stream).elementType;
}

export function streamExternalFormat(stream: Value): Value {
  return toStream(stream).externalFormat;
}

export function closeStream(stream: Value, abort: Optional = null): Value {
  toStream(stream).close(abort !== null);
  return T;
}

function toPosition(designator: Value): number {
  if (typeof designator === 'number' && designator >= 0) return designator;
  if (designator === keyword('START')) return 0;
  if (designator === keyword('END')) return Number.POSITIVE_INFINITY;
  return typeError(designator, '(or (and fixnum unsigned-byte) (member :start :end))');
}

export function filePosition(value: Value, position: Optional = null): Value {
  const stream = openStream(value);
  if (position === null) return stream.position?.() ?? null;
  return toBoolean(stream.seek?.(toPosition(position)) ?? false);
}

export function fileLength(value: Value): Value {
  return asStream(value)?.fileLength === undefined
    ? typeError(value, 'file-stream')
    : (openStream(value).fileLength?.() ?? typeError(value, 'file-stream'));
}

export function fileStringLength(stream: Value, object: Value): number {
  const text = object instanceof Character ? textOfCode(object.code) : stringText(object);
  return toStream(stream).encodedLength?.(text) ?? codesOfText(text).length;
}
