import type { AreaTable, Fact, Implementation, RuntimePrimitive } from '../core/index.ts';
import * as sequences from './index.ts';

const FUNCTION = '(or function symbol)';
const INDEX = '(unsigned-byte 31)';
const POSITION = `(or null ${INDEX})`;
const QUANTIFIER = `(${FUNCTION} sequence &rest sequence)`;
const BOUNDS = 'start1 end1 start2 end2';
const COMPARING = `(sequence sequence &key from-end test test-not key ${BOUNDS}) -> ${POSITION}`;
const DUPLICATES = '(sequence &key from-end start end key test test-not) -> sequence';
const SORTING = `(sequence ${FUNCTION} &key key) -> sequence`;

/** Gives a signature from the type of the item or predicate and the keywords for tests. */
type Signature = (criterion: string, tests: string) => string;

function searching(result: string): Signature {
  return (criterion, tests) =>
    `(${criterion} sequence &key from-end start end key${tests}) -> ${result}`;
}

const REMOVING: Signature = (criterion, tests) =>
  `(${criterion} sequence &key from-end start end count key${tests}) -> sequence`;
const SUBSTITUTING: Signature = (criterion, tests) => REMOVING(`t ${criterion}`, tests);

/** A function together with its `-if` and `-if-not` variants. */
function family<Name extends string>(
  name: Name,
  members: Implementation[],
  signature: Signature,
  ...facts: Fact[]
): RuntimePrimitive<Name | `${Name}-if` | `${Name}-if-not`>[] {
  return [
    [name, members[0], signature('t', ' test test-not'), 'calls arguments', ...facts],
    [`${name}-if`, members[1], signature(FUNCTION, ''), 'calls arguments', ...facts],
    [`${name}-if-not`, members[2], signature(FUNCTION, ''), 'calls arguments', ...facts],
  ];
}

const protocol = [
  ['ext:sequence-length', sequences.sequenceLengthGeneric, 'generic', 'calls methods'],
  ['ext:sequence-elt', sequences.sequenceEltGeneric, 'generic', 'calls methods'],
  [
    'ext:make-sequence-like',
    sequences.makeSequenceLikeGeneric,
    'generic',
    'writes arrays',
    'calls methods',
  ],
  [
    'ext:adjust-sequence',
    sequences.adjustSequenceGeneric,
    'generic',
    'writes conses',
    'writes arrays',
    'calls methods',
  ],
  [
    'ext:make-simple-sequence-iterator',
    sequences.makeSimpleSequenceIteratorGeneric,
    'generic',
    'calls methods',
  ],
  ['ext:iterator-step', sequences.iteratorStepGeneric, 'generic', 'calls methods'],
  ['ext:iterator-endp', sequences.iteratorEndpGeneric, 'generic', 'calls methods'],
  ['ext:iterator-element', sequences.iteratorElementGeneric, 'generic', 'calls methods'],
  ['ext:iterator-index', sequences.iteratorIndexGeneric, 'generic', 'calls methods'],
  ['ext:iterator-copy', sequences.iteratorCopyGeneric, 'generic', 'calls methods'],
  [
    'ext:make-sequence-iterator',
    sequences.makeSequenceIteratorGeneric,
    'generic',
    'writes conses',
    'writes arrays',
    'calls methods',
  ],
  ['ext:emptyp', sequences.emptypGeneric, 'generic', 'calls methods'],
  [
    '(setf ext:sequence-elt)',
    sequences.setSequenceEltGeneric,
    'generic',
    'writes conses',
    'writes arrays',
    'calls methods',
  ],
  [
    '(setf ext:iterator-element)',
    sequences.setIteratorElementGeneric,
    'generic',
    'writes conses',
    'writes arrays',
    'calls methods',
  ],
] as const satisfies readonly RuntimePrimitive[];

export const sequencesTable = {
  primitives: [
    ['length', sequences.length, `(sequence) -> ${INDEX}`, 'flushable'],
    ['elt', sequences.elt, '(sequence fixnum) -> t', 'flushable'],
    ['(setf elt)', sequences.setElt, '(t sequence fixnum) -> t', 'writes conses', 'stores 0 in 1'],
    ['subseq', sequences.subseq, '(sequence fixnum &optional t) -> sequence', 'flushable'],
    [
      '(setf subseq)',
      sequences.setSubseq,
      '(sequence sequence fixnum &optional t) -> sequence',
      'writes conses',
      'copies 0 to 1',
    ],
    ['copy-seq', sequences.copySeq, '(sequence) -> sequence', 'flushable'],
    ['reverse', sequences.reverse, '(sequence) -> sequence', 'flushable'],
    ['nreverse', sequences.nreverse, '(sequence) -> sequence', 'writes conses', 'reorders arrays'],
    [
      'fill',
      sequences.fill,
      '(sequence t &key start end) -> sequence',
      'writes conses',
      'stores 1 in 0',
    ],
    [
      'replace',
      sequences.replace,
      `(sequence sequence &key ${BOUNDS}) -> sequence`,
      'writes conses',
      'copies 1 to 0',
    ],
    [
      'make-sequence',
      sequences.makeSequence,
      '(t fixnum &key initial-element) -> sequence',
      'calls methods',
    ],
    ['concatenate', sequences.concatenate, '(t &rest sequence) -> sequence', 'calls methods'],
    ['%concatenate', sequences.concatenateKnown, '(t &rest sequence) -> sequence', 'flushable'],
    ['%coerce-known', sequences.coerceKnown, '(sequence t t t) -> sequence', 'flushable'],
    [
      'map',
      sequences.map,
      `(t ${FUNCTION} sequence &rest sequence) -> sequence`,
      'calls arguments',
    ],
    [
      '%map-to-vector',
      sequences.mapToVector,
      `(${FUNCTION} &rest sequence) -> simple-vector`,
      'calls arguments',
    ],
    [
      'map-into',
      sequences.mapInto,
      '(sequence t &rest t) -> sequence',
      'writes conses',
      'stores anything in 0',
      'calls arguments',
    ],
    ['%list-like', sequences.listLike, '(t t) -> sequence', 'calls methods'],
    ['%reduce-nothing', sequences.reduceNothing, '(t) -> t', 'calls arguments'],
    ['some', sequences.some, `${QUANTIFIER} -> t`, 'calls arguments'],
    ['every', sequences.every, `${QUANTIFIER} -> boolean`, 'calls arguments'],
    ['notany', sequences.notany, `${QUANTIFIER} -> boolean`, 'calls arguments'],
    ['notevery', sequences.notevery, `${QUANTIFIER} -> boolean`, 'calls arguments'],
    [
      'reduce',
      sequences.reduce,
      `(${FUNCTION} sequence &key key from-end start end initial-value) -> t`,
      'calls arguments',
    ],
    ...family('find', [sequences.find, sequences.findIf, sequences.findIfNot], searching('t')),
    ...family(
      'position',
      [sequences.position, sequences.positionIf, sequences.positionIfNot],
      searching(POSITION),
    ),
    ...family(
      'count',
      [sequences.count, sequences.countIf, sequences.countIfNot],
      searching(INDEX),
    ),
    ...family('remove', [sequences.remove, sequences.removeIf, sequences.removeIfNot], REMOVING),
    ...family(
      'delete',
      [sequences.deleteItem, sequences.deleteIf, sequences.deleteIfNot],
      REMOVING,
      'writes conses',
      'reorders arrays',
    ),
    ...family(
      'substitute',
      [sequences.substitute, sequences.substituteIf, sequences.substituteIfNot],
      SUBSTITUTING,
    ),
    ...family(
      'nsubstitute',
      [sequences.nsubstitute, sequences.nsubstituteIf, sequences.nsubstituteIfNot],
      SUBSTITUTING,
      'writes conses',
      'stores 0 in 2',
    ),
    ['remove-duplicates', sequences.removeDuplicates, DUPLICATES, 'calls arguments'],
    [
      'delete-duplicates',
      sequences.deleteDuplicates,
      DUPLICATES,
      'writes conses',
      'reorders arrays',
      'calls arguments',
    ],
    ['mismatch', sequences.mismatch, COMPARING, 'calls arguments'],
    ['search', sequences.search, COMPARING, 'calls arguments'],
    ['sort', sequences.sort, SORTING, 'writes conses', 'reorders arrays', 'calls arguments'],
    [
      'stable-sort',
      sequences.stableSort,
      SORTING,
      'writes conses',
      'reorders arrays',
      'calls arguments',
    ],
    [
      'merge',
      sequences.merge,
      `(t sequence sequence ${FUNCTION} &key key) -> sequence`,
      'calls arguments',
    ],
    ...protocol,
  ],
  features: [
    {
      install: sequences.installExtensibleSequences,
      whenMentions: ['ext:sequence-length', 'ext:sequence-elt', 'ext:protocol-unimplemented'],
    },
  ],
  symbols: ['ext:protocol-unimplemented'],
} as const satisfies AreaTable;
