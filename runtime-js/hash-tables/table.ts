import type { AreaTable } from '../core/index.ts';
import * as tables from './index.ts';

const COUNT = '(unsigned-byte 31)';
const OPTIONS = 'test size rehash-size rehash-threshold hash-function weakness synchronized';

export const hashTablesTable = {
  primitives: [
    ['make-hash-table', tables.makeHashTable, `(&key ${OPTIONS}) -> hash-table`, 'flushable'],
    ['%make-eq-table', tables.makeEqTable, '() -> hash-table', 'flushable'],
    ['%make-eql-table', tables.makeEqlTable, '() -> hash-table', 'flushable'],
    ['%make-equal-table', tables.makeEqualTable, '() -> hash-table', 'flushable'],
    ['hash-table-p', tables.hashTableP, '(t) -> boolean', 'pure'],
    [
      'gethash',
      tables.gethash,
      '(t hash-table &optional t) -> (values t boolean)',
      'calls methods',
    ],
    [
      '(setf gethash)',
      tables.setGethash,
      '(t t hash-table &optional t) -> t',
      'writes tables',
      'calls methods',
    ],
    ['remhash', tables.remhash, '(t hash-table) -> boolean', 'writes tables', 'calls methods'],
    ['clrhash', tables.clrhash, '(hash-table) -> hash-table', 'writes tables'],
    ['maphash', tables.maphash, '((or function symbol) hash-table) -> null', 'calls arguments'],
    ['sxhash', tables.sxhash, '(t) -> (unsigned-byte 30)', 'flushable'],
    ['hash-table-count', tables.hashTableCount, `(hash-table) -> ${COUNT}`, 'flushable'],
    ['hash-table-size', tables.hashTableSize, `(hash-table) -> ${COUNT}`, 'flushable'],
    [
      'hash-table-test',
      tables.hashTableTest,
      '(hash-table) -> symbol',
      'flushable',
      'names (eq eql equal equalp)',
    ],
    ['hash-table-rehash-size', tables.hashTableRehashSize, '(hash-table) -> real', 'flushable'],
    [
      'hash-table-rehash-threshold',
      tables.hashTableRehashThreshold,
      '(hash-table) -> real',
      'flushable',
    ],
    ['ext:hash-table-weakness', tables.hashTableWeakness, '(hash-table) -> symbol', 'flushable'],
    [
      'ext:hash-table-synchronized-p',
      tables.hashTableSynchronizedP,
      '(hash-table) -> boolean',
      'flushable',
    ],
    ['%define-hash-table-test', tables.defineHashTableTest, '(t t) -> t', 'writes symbols'],
    ['%hash-table-iterator', tables.hashTableIterator, '(hash-table) -> cons', 'flushable'],
    ['%hash-table-next', tables.hashTableNext, '(t) -> *', 'writes state'],
    ['%next-hash-slot', tables.nextHashSlot, '(hash-table t) -> (signed-byte 32)', 'flushable'],
    ['%hash-key-at', tables.hashKeyAt, '(t t) -> t', 'flushable'],
    ['%hash-value-at', tables.hashValueAt, '(t t) -> t', 'flushable'],
    ['ext:make-weak-pointer', tables.makeWeakPointer, '(t) -> t', 'flushable'],
    ['ext:weak-pointer-p', tables.weakPointerP, '(t) -> boolean', 'pure'],
    ['ext:weak-pointer-value', tables.weakPointerValue, '(t) -> (values t boolean)', 'flushable'],
    [
      'ext:finalize',
      tables.finalize,
      '(t (or function symbol) &key dont-save) -> t',
      'writes state',
      'calls arguments',
    ],
    ['ext:cancel-finalization', tables.cancelFinalization, '(t) -> t', 'writes state'],
  ],
  features: [{ install: tables.installWeakTables, whenMentions: [':weakness'] }],
  symbols: ['ext:weak-pointer'],
} as const satisfies AreaTable;
