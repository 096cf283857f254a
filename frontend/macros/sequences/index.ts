import { isSymbol, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { properElements, syntaxError, temporary } from '../../syntax.ts';
import { constructorTransforms } from './constructors.ts';
import { iterationMacros } from './iteration.ts';
import { mappingTransforms } from './mapping.ts';
import { searchingTransforms } from './searching.ts';

function withHashTableIterator([header, ...body]: Value[]): Value {
  const [name, table, ...extra] = properElements(header, 'iterator specification');
  if (!isSymbol(name) || table === undefined || extra.length > 0) {
    syntaxError('~s is not a name followed by a hash table form.', header);
  }
  const state = temporary('STATE');
  return lisp`(let ((${state} (%hash-table-iterator ${table})))
                (macrolet ((${name} () '(%hash-table-next ${state}))) ${splice(body)}))`;
}

function defineHashTableTest([name, hashFunction]: Value[]): Value {
  return lisp`(%define-hash-table-test '${name} #'${hashFunction})`;
}

/** There is one thread, so there is nothing to lock. */
function withLockedHashTable([header, ...body]: Value[]): Value {
  const [table = null] = properElements(header, 'hash table specification');
  return lisp`(progn (the hash-table ${table}) (progn ${splice(body)}))`;
}

export const sequencesMacros: MacroTable = {
  macros: [
    ['with-hash-table-iterator', 1, Infinity, withHashTableIterator],
    ['ext:define-hash-table-test', 2, 2, defineHashTableTest],
    ...iterationMacros,
    ['ext:with-locked-hash-table', 1, Infinity, withLockedHashTable],
  ],
  transforms: [...mappingTransforms, ...searchingTransforms, ...constructorTransforms],
};
