import {
  copyElements,
  dataOffset,
  dataVector,
  fillVector,
  makeGeneralVector,
} from '../arrays/index.ts';
import { appendTwo, listp, nreconc, revappend } from '../conses/index.ts';
import {
  codesOfText,
  isVector,
  LispString,
  type Optional,
  stringOfCodes,
  type Value,
} from '../core/index.ts';
import {
  boundsIn,
  elementsBetween,
  sequenceLike,
  sequenceToArray,
  storeElements,
  subseq,
} from './traversal.ts';

export function copySeq(sequence: Value): Value {
  return listp(sequence) ? appendTwo(sequence, null) : subseq(sequence, 0);
}

export function reverse(sequence: Value): Value {
  if (listp(sequence)) return revappend(sequence, null);
  if (sequence instanceof LispString && !sequence.isBase) {
    return stringOfCodes((sequence.codes?.slice() ?? codesOfText(sequence.text)).reverse());
  }
  return sequenceLike(sequence, sequenceToArray(sequence).reverse());
}

export function nreverse(sequence: Value): Value {
  if (listp(sequence)) return nreconc(sequence, null);
  if (Array.isArray(sequence)) return sequence.reverse();
  storeElements(sequence, 0, sequenceToArray(sequence).reverse());
  return sequence;
}

export function fill(sequence: Value, item: Value, start?: Optional, end?: Optional): Value {
  const [from, to] = boundsIn(sequence, start, end);
  if (isVector(sequence)) {
    const offset = dataOffset(sequence);
    fillVector(dataVector(sequence), item, offset + from, offset + to);
  } else {
    storeElements(sequence, from, makeGeneralVector(to - from, item));
  }
  return sequence;
}

export function replace(
  target: Value,
  source: Value,
  start1?: Optional,
  end1?: Optional,
  start2?: Optional,
  end2?: Optional,
): Value {
  const [to, targetEnd] = boundsIn(target, start1, end1);
  const [from, sourceEnd] = boundsIn(source, start2, end2);
  const count = Math.min(targetEnd - to, sourceEnd - from);
  if (isVector(target) && isVector(source)) {
    const output = dataVector(target);
    copyElements(
      output,
      dataOffset(target) + to,
      dataVector(source),
      dataOffset(source) + from,
      count,
    );
  } else {
    storeElements(target, to, elementsBetween(source, from, from + count));
  }
  return target;
}

export function setSubseq(source: Value, target: Value, start: Value, end?: Optional): Value {
  replace(target, source, start, end);
  return source;
}

/** A new sequence of the same kind as `model`, with the elements of a list. */
export function listLike(model: Value, elements: Value): Value {
  return sequenceLike(model, sequenceToArray(elements));
}
