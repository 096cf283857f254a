import type { AreaTable, Implementation, Primitive } from '../core/index.ts';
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
): Primitive<Name | `${Name}-if` | `${Name}-if-not`>[] {
  return [
    [name, members[0], signature('t', ' test test-not')],
    [`${name}-if`, members[1], signature(FUNCTION, '')],
    [`${name}-if-not`, members[2], signature(FUNCTION, '')],
  ];
}

const protocol = [
  ['ext:sequence-length', sequences.sequenceLengthGeneric, 'generic'],
  ['ext:sequence-elt', sequences.sequenceEltGeneric, 'generic'],
  ['ext:make-sequence-like', sequences.makeSequenceLikeGeneric, 'generic'],
  ['ext:adjust-sequence', sequences.adjustSequenceGeneric, 'generic'],
  ['ext:make-simple-sequence-iterator', sequences.makeSimpleSequenceIteratorGeneric, 'generic'],
  ['ext:iterator-step', sequences.iteratorStepGeneric, 'generic'],
  ['ext:iterator-endp', sequences.iteratorEndpGeneric, 'generic'],
  ['ext:iterator-element', sequences.iteratorElementGeneric, 'generic'],
  ['ext:iterator-index', sequences.iteratorIndexGeneric, 'generic'],
  ['ext:iterator-copy', sequences.iteratorCopyGeneric, 'generic'],
  ['ext:make-sequence-iterator', sequences.makeSequenceIteratorGeneric, 'generic'],
  ['ext:emptyp', sequences.emptypGeneric, 'generic'],
  ['(setf ext:sequence-elt)', sequences.setSequenceEltGeneric, 'generic'],
  ['(setf ext:iterator-element)', sequences.setIteratorElementGeneric, 'generic'],
] as const satisfies readonly Primitive[];

export const sequencesTable = {
  primitives: [
    ['length', sequences.length, `(sequence) -> ${INDEX}`, 'flushable'],
    ['elt', sequences.elt, '(sequence fixnum) -> t', 'flushable'],
    ['(setf elt)', sequences.setElt, '(t sequence fixnum) -> t'],
    ['subseq', sequences.subseq, '(sequence fixnum &optional t) -> sequence', 'flushable'],
    ['(setf subseq)', sequences.setSubseq, '(sequence sequence fixnum &optional t) -> sequence'],
    ['copy-seq', sequences.copySeq, '(sequence) -> sequence', 'flushable'],
    ['reverse', sequences.reverse, '(sequence) -> sequence', 'flushable'],
    ['nreverse', sequences.nreverse, '(sequence) -> sequence'],
    ['fill', sequences.fill, '(sequence t &key start end) -> sequence'],
    ['replace', sequences.replace, `(sequence sequence &key ${BOUNDS}) -> sequence`],
    ['make-sequence', sequences.makeSequence, '(t fixnum &key initial-element) -> sequence'],
    ['concatenate', sequences.concatenate, '(t &rest sequence) -> sequence'],
    ['%concatenate', sequences.concatenateKnown, '(t &rest sequence) -> sequence', 'flushable'],
    ['%coerce-known', sequences.coerceKnown, '(sequence t t t) -> sequence', 'flushable'],
    ['map', sequences.map, `(t ${FUNCTION} sequence &rest sequence) -> sequence`],
    ['%map-to-vector', sequences.mapToVector, `(${FUNCTION} &rest sequence) -> simple-vector`],
    ['map-into', sequences.mapInto, '(sequence t &rest t) -> sequence'],
    ['%list-like', sequences.listLike, '(t t) -> sequence'],
    ['%reduce-nothing', sequences.reduceNothing, '(t) -> t'],
    ['some', sequences.some, `${QUANTIFIER} -> t`],
    ['every', sequences.every, `${QUANTIFIER} -> boolean`],
    ['notany', sequences.notany, `${QUANTIFIER} -> boolean`],
    ['notevery', sequences.notevery, `${QUANTIFIER} -> boolean`],
    [
      'reduce',
      sequences.reduce,
      `(${FUNCTION} sequence &key key from-end start end initial-value) -> t`,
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
    ),
    ['remove-duplicates', sequences.removeDuplicates, DUPLICATES],
    ['delete-duplicates', sequences.deleteDuplicates, DUPLICATES],
    ['mismatch', sequences.mismatch, COMPARING],
    ['search', sequences.search, COMPARING],
    ['sort', sequences.sort, SORTING],
    ['stable-sort', sequences.stableSort, SORTING],
    ['merge', sequences.merge, `(t sequence sequence ${FUNCTION} &key key) -> sequence`],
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
