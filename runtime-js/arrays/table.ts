import { isBitVector } from '../conses/index.ts';
import { type AreaTable, isArray, isVector } from '../core/index.ts';
import * as arrays from './index.ts';

const INDEX = '(unsigned-byte 31)';
const CONTENTS = 'initial-element initial-contents';
const LAYOUT = 'fill-pointer displaced-to displaced-index-offset';
const BIT_OPERATION = '((array bit) (array bit) &optional t) -> (array bit)';

export const arraysTable = {
  primitives: [
    [
      'make-array',
      arrays.makeArray,
      `(t &key element-type ${CONTENTS} adjustable ${LAYOUT}) -> array`,
      'flushable',
    ],
    [
      '%make-array',
      arrays.makeKnownArray,
      `(t t &key ${CONTENTS} adjustable ${LAYOUT}) -> array`,
      'flushable',
    ],
    [
      '%make-simple-array',
      arrays.makeKnownSimpleArray,
      '(t t &optional t) -> simple-array',
      'flushable',
    ],
    [
      '%make-vector',
      arrays.makeKnownVector,
      `(t ${INDEX} &optional t) -> (simple-array * (*))`,
      'flushable',
    ],
    [
      'adjust-array',
      arrays.adjustArray,
      `(array t &key element-type ${CONTENTS} ${LAYOUT}) -> array`,
    ],
    ['vector', arrays.vector, '(&rest t) -> simple-vector', 'flushable'],
    ['aref', arrays.aref, '(array &rest fixnum) -> t', 'flushable'],
    ['(setf aref)', arrays.setAref, '(t array &rest fixnum) -> t'],
    ['%vector-ref', arrays.vectorRef, '(vector fixnum) -> t', 'flushable'],
    ['%set-vector-ref', arrays.setVectorRef, '(t vector fixnum) -> t'],
    ['%matrix-ref', arrays.matrixRef, '(array fixnum fixnum) -> t', 'flushable'],
    ['%set-matrix-ref', arrays.setMatrixRef, '(t array fixnum fixnum) -> t'],
    ['row-major-aref', arrays.rowMajorAref, '(array fixnum) -> t', 'flushable'],
    ['(setf row-major-aref)', arrays.setRowMajorAref, '(t array fixnum) -> t'],
    ['svref', arrays.svref, '(simple-vector fixnum) -> t', 'flushable'],
    ['(setf svref)', arrays.setSvref, '(t simple-vector fixnum) -> t'],
    ['bit', arrays.bit, '((array bit) &rest fixnum) -> bit', 'flushable'],
    ['(setf bit)', arrays.setBit, '(bit (array bit) &rest fixnum) -> bit'],
    ['sbit', arrays.sbit, '((simple-array bit) &rest fixnum) -> bit', 'flushable'],
    ['(setf sbit)', arrays.setSbit, '(bit (simple-array bit) &rest fixnum) -> bit'],
    [
      'array-row-major-index',
      arrays.arrayRowMajorIndex,
      `(array &rest fixnum) -> ${INDEX}`,
      'flushable',
    ],
    ['array-in-bounds-p', arrays.arrayInBoundsP, '(array &rest integer) -> boolean', 'flushable'],
    ['arrayp', isArray, '(t) -> boolean', 'pure'],
    ['vectorp', isVector, '(t) -> boolean', 'pure'],
    ['simple-vector-p', arrays.simpleVectorP, '(t) -> boolean', 'pure'],
    ['bit-vector-p', isBitVector, '(t) -> boolean', 'pure'],
    ['simple-bit-vector-p', arrays.simpleBitVectorP, '(t) -> boolean', 'pure'],
    ['array-rank', arrays.arrayRank, '(array) -> (integer 0 128)', 'pure'],
    ['array-dimensions', arrays.arrayDimensions, '(array) -> list', 'flushable'],
    ['array-dimension', arrays.arrayDimension, `(array fixnum) -> ${INDEX}`, 'flushable'],
    ['array-total-size', arrays.arrayTotalSize, `(array) -> ${INDEX}`, 'flushable'],
    ['array-element-type', arrays.arrayElementType, '(array) -> t', 'flushable'],
    ['array-displacement', arrays.arrayDisplacement, `(array) -> (values t ${INDEX})`, 'flushable'],
    ['adjustable-array-p', arrays.adjustableArrayP, '(array) -> boolean', 'flushable'],
    ['array-has-fill-pointer-p', arrays.arrayHasFillPointerP, '(array) -> boolean', 'flushable'],
    ['fill-pointer', arrays.fillPointer, `(vector) -> ${INDEX}`, 'flushable'],
    ['(setf fill-pointer)', arrays.setFillPointer, `(fixnum vector) -> ${INDEX}`],
    ['vector-push', arrays.vectorPush, `(t vector) -> (or null ${INDEX})`],
    ['vector-push-extend', arrays.vectorPushExtend, `(t vector &optional fixnum) -> ${INDEX}`],
    ['vector-pop', arrays.vectorPop, '(vector) -> t'],
    ['upgraded-array-element-type', arrays.upgradedArrayElementType, '(t &optional t) -> t'],
    ['bit-not', arrays.bitArrayNot, '((array bit) &optional t) -> (array bit)'],
    ['bit-and', arrays.bitArrayAnd, BIT_OPERATION],
    ['bit-ior', arrays.bitArrayIor, BIT_OPERATION],
    ['bit-xor', arrays.bitArrayXor, BIT_OPERATION],
    ['bit-eqv', arrays.bitArrayEqv, BIT_OPERATION],
    ['bit-nand', arrays.bitArrayNand, BIT_OPERATION],
    ['bit-nor', arrays.bitArrayNor, BIT_OPERATION],
    ['bit-andc1', arrays.bitArrayAndc1, BIT_OPERATION],
    ['bit-andc2', arrays.bitArrayAndc2, BIT_OPERATION],
    ['bit-orc1', arrays.bitArrayOrc1, BIT_OPERATION],
    ['bit-orc2', arrays.bitArrayOrc2, BIT_OPERATION],
  ],
} as const satisfies AreaTable;
