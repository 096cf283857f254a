import { checkSize, makeSimpleVector } from '../arrays/index.ts';
import { classNamed } from '../clos/class-of.ts';
import { isInstanceOfClass, prototypeOf } from '../clos/index.ts';
import { type SystemMethods, standardGeneric } from '../clos/standard-generics.ts';
import { raise } from '../conditions/index.ts';
import { parseKeywords, toFunction } from '../control/index.ts';
import {
  arrayToList,
  cl,
  collectValues,
  datum,
  elementKind,
  hooks,
  isVector,
  keyword,
  type LispFunction,
  lispString,
  type Optional,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { expandType, isSubtype } from '../types/index.ts';
import { replace } from './copying.ts';
import { boundsIn, elt, length, setElt } from './traversal.ts';

// The generic functions through which a subclass of `sequence` joins the sequence functions.

const SEQUENCE = cl('SEQUENCE');
const RANGE_KEYS = [keyword('FROM-END'), keyword('START'), keyword('END')];
const CONTENT_KEYS = [keyword('INITIAL-ELEMENT'), keyword('INITIAL-CONTENTS')];
const ITERATING = 'sequence &key from-end start end';
const RESIZING = 'sequence length &key initial-element initial-contents';

/** A generic function on which every subclass needs a method. */
function mandatory(name: string, parameters: string, methods: SystemMethods = {}) {
  const position = parameters.split(' ').indexOf('sequence');
  return standardGeneric(name, parameters, {
    [`${'t '.repeat(position)}sequence`]: (...args: Value[]) =>
      raise(
        'ext:protocol-unimplemented',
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

/** `make-sequence-like` and `adjust-sequence` on a list or a vector. */
function resizeBuiltIn(keepsElements: boolean): SystemMethods {
  const resize = (sequence: Value, size: Value, ...options: Value[]) => {
    const [initial, contents] = parseKeywords(options, 0, CONTENT_KEYS, true);
    const result = isVector(sequence)
      ? makeSimpleVector(elementKind(sequence), checkSize(size), initial)
      : arrayToList(new Array(checkSize(size)).fill(initial ?? null));
    return replace(result, contents ?? (keepsElements ? sequence : null));
  };
  return { 'list|vector': resize };
}

export const makeSequenceLikeGeneric = mandatory(
  'ext:make-sequence-like',
  RESIZING,
  resizeBuiltIn(false),
);
export const adjustSequenceGeneric = mandatory(
  'ext:adjust-sequence',
  RESIZING,
  resizeBuiltIn(true),
);

// By default an iterator is an index.

function makeIndexIterator(sequence: Value, ...options: Value[]): Value {
  const [fromEnd = null, start, end] = parseKeywords(options, 0, RANGE_KEYS, true);
  const [from, to] = boundsIn(sequence, start, end);
  return valuesOfArray(fromEnd === null ? [from, to, null] : [to - 1, from - 1, fromEnd]);
}

export const makeSimpleSequenceIteratorGeneric = standardGeneric(
  'ext:make-simple-sequence-iterator',
  ITERATING,
  { sequence: makeIndexIterator },
  { returnsValues: true },
);
export const iteratorStepGeneric = standardGeneric(
  'ext:iterator-step',
  'sequence iterator from-end',
  {
    sequence: (_: Value, index: number, fromEnd: Value) =>
      fromEnd === null ? index + 1 : index - 1,
  },
);
export const iteratorEndpGeneric = standardGeneric(
  'ext:iterator-endp',
  'sequence iterator limit from-end',
  { sequence: (_: Value, index: Value, limit: Value) => index === limit },
);
export const iteratorElementGeneric = standardGeneric('ext:iterator-element', 'sequence iterator', {
  sequence: elt,
});
export const setIteratorElementGeneric = standardGeneric(
  '(setf ext:iterator-element)',
  'value sequence iterator',
  { 't sequence': setElt },
);

export const iteratorIndexGeneric = standardGeneric('ext:iterator-index', 'sequence iterator', {
  sequence: (_: Value, index: Value) => index,
});
export const iteratorCopyGeneric = standardGeneric('ext:iterator-copy', 'sequence iterator', {
  sequence: (_: Value, index: Value) => index,
});

function makeGenericIterator(sequence: Value, ...options: Value[]): Value {
  const made = makeSimpleSequenceIteratorGeneric()(sequence, ...options);
  const [state, limit = null, fromEnd = null] = collectValues(made);
  const operations = [
    iteratorStepGeneric,
    iteratorEndpGeneric,
    iteratorElementGeneric,
    setIteratorElementGeneric,
    iteratorIndexGeneric,
    iteratorCopyGeneric,
  ];
  return valuesOfArray([state, limit, fromEnd, ...operations.map((generic) => generic())]);
}

export const makeSequenceIteratorGeneric = standardGeneric(
  'ext:make-sequence-iterator',
  ITERATING,
  { sequence: makeGenericIterator },
  { returnsValues: true },
);

export const emptypGeneric = standardGeneric('ext:emptyp', 'sequence', {
  list: (items: Value) => items === null,
  sequence: (sequence: Value) => length(sequence) === 0,
});

function eachIterator(
  sequence: Value,
  start: number,
  end: number,
  visit: (iterator: Value, read: LispFunction, write: LispFunction) => void,
): void {
  const [, startKey, endKey] = RANGE_KEYS;
  const made = makeSequenceIteratorGeneric()(sequence, startKey, start, endKey, end);
  const [first, limit, fromEnd, ...operations] = collectValues(made);
  const [step, endp, read, write] = operations.slice(0, 4).map(toFunction);
  let iterator = first;
  while (endp(sequence, iterator, limit, fromEnd) === null) {
    visit(iterator, read, write);
    iterator = step(sequence, iterator, fromEnd);
  }
}

function elementsOfInstance(sequence: Value, start: number, end: number): Value[] {
  const elements: Value[] = [];
  eachIterator(sequence, start, end, (iterator, read) => elements.push(read(sequence, iterator)));
  return elements;
}

function storeInInstance(sequence: Value, start: number, elements: Value[]): void {
  let index = 0;
  eachIterator(sequence, start, start + elements.length, (iterator, _read, write) =>
    write(elements[index++], sequence, iterator),
  );
}

/** A sequence with these elements, made by a generic function that takes a length. */
function resized(generic: typeof adjustSequenceGeneric, sequence: Value, elements: Value[]): Value {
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
    makeLike: (sequence, elements) => resized(makeSequenceLikeGeneric, sequence, elements),
    adjust: (sequence, elements) => resized(adjustSequenceGeneric, sequence, elements),
    prototypeOf: prototypeOfType,
  };
}
