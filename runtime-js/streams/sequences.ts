import { setVectorRef } from '../arrays/index.ts';
import {
  Character,
  Cons,
  character,
  cl,
  elementKind,
  isString,
  isVector,
  type Optional,
  type Value,
} from '../core/index.ts';
import { length, sequenceBounds, sequenceToArray } from '../sequences/index.ts';
import { inputStream, outputStream } from './designators.ts';
import { readByteFrom } from './input.ts';
import { writeByte, writeString } from './output.ts';
import type { LispStream } from './stream.ts';

/** A specialized vector decides what is read from a stream that has both characters and octets. */
function wantsCharacters(sequence: Value, stream: LispStream): boolean {
  if (isVector(sequence) && elementKind(sequence) !== 't') return isString(sequence);
  return stream.elementType === cl('CHARACTER') || stream.elementType === cl('BASE-CHAR');
}

export function readSequence(
  sequence: Value,
  source: Value,
  start?: Optional,
  end?: Optional,
): number {
  const [from, to] = sequenceBounds(start, end, length(sequence));
  const stream = inputStream(source);
  const reached = stream.readElements?.(sequence, from, to);
  if (reached !== undefined) return reached;
  const isText = wantsCharacters(sequence, stream);
  let cell = sequence;
  for (let index = 0; index < from && cell instanceof Cons; index++) cell = cell.cdr;
  for (let index = from; index < to; index++) {
    const element = isText ? readCharacter(stream) : readByteFrom(stream);
    if (element === undefined) return index;
    if (cell instanceof Cons) {
      cell.car = element;
      cell = cell.cdr;
    } else {
      setVectorRef(element, sequence, index);
    }
  }
  return to;
}

function readCharacter(stream: LispStream): Character | undefined {
  const code = stream.readCode();
  return code < 0 ? undefined : character(code);
}

export function writeSequence(
  sequence: Value,
  target: Value,
  start?: Optional,
  end?: Optional,
): Value {
  const [from, to] = sequenceBounds(start, end, length(sequence));
  const stream = outputStream(target);
  if (stream.writeElements?.(sequence, from, to)) return sequence;
  if (isString(sequence)) return writeString(sequence, target, from, to);
  for (const element of sequenceToArray(sequence).slice(from, to)) {
    if (element instanceof Character) stream.writeCode(element.code);
    else writeByte(element, stream);
  }
  return sequence;
}
