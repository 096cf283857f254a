import { checkSize } from '../arrays/index.ts';
import { classNamed } from '../clos/class-of.ts';
import { isInstanceOfClass, prototypeOf } from '../clos/index.ts';
import { type SystemMethods, standardGeneric } from '../clos/standard-generics.ts';
import { raise } from '../conditions/index.ts';
import { parseKeywords } from '../control/index.ts';
import {
  cl,
  collectValues,
  datum,
  hooks,
  keyword,
  lispString,
  type Optional,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { expandType, isSubtype } from '../types/index.ts';
import { boundsIn, elt, length, setElt } from './traversal.ts';

// The generic functions through which a subclass of `sequence` joins the sequence functions.

const SEQUENCE = cl('SEQUENCE');
const RANGE_KEYS = [keyword('FROM-END'), keyword('START'), keyword('END')];
const RESIZING = 'sequence length &key initial-element initial-contents';

/** A generic function on which every subclass needs a method. */
function mandatory(name: string, parameters: string, methods: SystemMethods = {}) {
  const position = parameters.split(' ').indexOf('sequence');
  return standardGeneric(name, parameters, {
    [`${'t '.repeat(position)}sequence`]: (...args: Value[]) =>
      raise(
        'simple-type-error',
        { datum: args[position], 'expected-type': datum('(or list vector)') },
        'The sequence class ~S has no method on ~:@(~A~).',
        classNameOfInstance(args[position]),
        lispString(name),
      ),
    ...methods,
  });
}

function classNameOfInstance(sequence: Value): Value {
  return hooks.classes?.nameOf(hooks.classes.classOf(sequence) ?? null) ?? null;
}

export const sequenceLengthGeneric = mandatory('ext:sequence-length', 'sequence', {
  'list|vector': length,
});
export const sequenceEltGeneric = mandatory('ext:sequence-elt', 'sequence index', {
  'list|vector': elt,
});
export const setSequenceEltGeneric = mandatory('(setf ext:sequence-elt)', 'value sequence index', {
  't list|t vector': setElt,
});
export const sequenceMakeLikeGeneric = mandatory('ext:sequence-make-like', RESIZING);
export const sequenceAdjustGeneric = mandatory('ext:sequence-adjust', RESIZING);

// By default an iterator is an index.

function makeIndexIterator(sequence: Value, ...options: Value[]): Value {
  const [fromEnd = null, start, end] = parseKeywords(options, 0, RANGE_KEYS, true);
  const [from, to] = boundsIn(sequence, start, end);
  return valuesOfArray(fromEnd === null ? [from, to, null] : [to - 1, from - 1, fromEnd]);
}

export const sequenceMakeIteratorGeneric = standardGeneric(
  'ext:sequence-make-iterator',
  'sequence &key from-end start end',
  { sequence: makeIndexIterator },
  { returnsValues: true },
);
export const sequenceIteratorStepGeneric = standardGeneric(
  'ext:sequence-iterator-step',
  'sequence iterator from-end',
  {
    sequence: (_: Value, index: number, fromEnd: Value) =>
      fromEnd === null ? index + 1 : index - 1,
  },
);
export const sequenceIteratorEndpGeneric = standardGeneric(
  'ext:sequence-iterator-endp',
  'sequence iterator limit from-end',
  { sequence: (_: Value, index: Value, limit: Value) => index === limit },
);
export const sequenceIteratorElementGeneric = standardGeneric(
  'ext:sequence-iterator-element',
  'sequence iterator',
  { sequence: elt },
);
export const setSequenceIteratorElementGeneric = standardGeneric(
  '(setf ext:sequence-iterator-element)',
  'value sequence iterator',
  { 't sequence': setElt },
);

function eachIterator(
  sequence: Value,
  start: number,
  end: number,
  visit: (iterator: Value) => void,
): void {
  const [, startKey, endKey] = RANGE_KEYS;
  const made = sequenceMakeIteratorGeneric()(sequence, startKey, start, endKey, end);
  const [first, limit = null, fromEnd = null] = collectValues(made);
  let iterator = first;
  while (sequenceIteratorEndpGeneric()(sequence, iterator, limit, fromEnd) === null) {
    visit(iterator);
    iterator = sequenceIteratorStepGeneric()(sequence, iterator, fromEnd);
  }
}

function elementsOfInstance(sequence: Value, start: number, end: number): Value[] {
  const elements: Value[] = [];
  eachIterator(sequence, start, end, (iterator) => {
    elements.push(sequenceIteratorElementGeneric()(sequence, iterator));
  });
  return elements;
}

function storeInInstance(sequence: Value, start: number, elements: Value[]): void {
  let index = 0;
  eachIterator(sequence, start, start + elements.length, (iterator) => {
    setSequenceIteratorElementGeneric()(elements[index++], sequence, iterator);
  });
}

/** A sequence with these elements, made by a generic function that takes a length. */
function resized(generic: typeof sequenceAdjustGeneric, sequence: Value, elements: Value[]): Value {
  const result = generic()(sequence, elements.length);
  storeInInstance(result, 0, elements);
  return result;
}

function prototypeOfType(specifier: Value): Optional {
  const name = hooks.classes?.isClass(specifier)
    ? hooks.classes.nameOf(specifier)
    : expandType(specifier);
  const cls = classNamed(name);
  return cls && isSubtype(name, SEQUENCE) ? prototypeOf(cls) : undefined;
}

export function installExtensibleSequences(): void {
  hooks.sequences = {
    includes: (value) =>
      hooks.classes?.classOf(value) !== undefined && isInstanceOfClass(value, SEQUENCE),
    length: (sequence) => checkSize(sequenceLengthGeneric()(sequence)),
    elt: (sequence, index) => sequenceEltGeneric()(sequence, index),
    setElt: (value, sequence, index) => setSequenceEltGeneric()(value, sequence, index),
    elements: elementsOfInstance,
    store: storeInInstance,
    makeLike: (sequence, elements) => resized(sequenceMakeLikeGeneric, sequence, elements),
    adjust: (sequence, elements) => resized(sequenceAdjustGeneric, sequence, elements),
    prototypeOf: prototypeOfType,
  };
}
