// What the shaker knows of primitives beyond their facts: which operand says what is changed.

import type { PrimitiveName } from '../../../ir/primitive-names.ts';
import type { Fact } from '../../../runtime-js/index.ts';
import { isUserKey, type SymbolKey } from '../compiled-file.ts';
import { ASSIGN, type Operand, type Step, symbolIn } from './activity.ts';

type Positions = Readonly<Partial<Record<PrimitiveName, number>>>;

function positions(table: Positions): ReadonlyMap<string, number> {
  return new Map(Object.entries(table) as [string, number][]);
}

function names(...primitives: PrimitiveName[]): ReadonlySet<string> {
  return new Set(primitives);
}

export const FUNCTION_DEFINERS = positions({
  '%define-function': 0,
  '(setf fdefinition)': 1,
  '(setf symbol-function)': 1,
  fmakunbound: 0,
  '%define-generic': 0,
  '%define-method': 0,
  '%define-condition-accessor': 0,
});

export const VARIABLE_DEFINERS = new Map([
  ...positions({
    '%proclaim-special': 0,
    '%proclaim-global': 0,
    '%define-constant': 0,
    '(setf symbol-value)': 1,
    set: 0,
    makunbound: 0,
  }),
  [ASSIGN, 0],
]);

export const CLASS_DEFINERS = names('%define-class', '%define-structure', '%define-condition');

/** Each gives a meaning to the name at that position, and changes nothing else. */
const DEFINERS = new Map([
  ...FUNCTION_DEFINERS,
  ...VARIABLE_DEFINERS,
  ...[...CLASS_DEFINERS].map((name) => [name, 0] as const),
  ...positions({
    '%define-type': 0,
    '%set-structure-printer': 0,
    '%define-short-combination': 0,
    '%define-long-combination': 0,
    '(setf find-class)': 1,
  }),
]);

export function isDefiner([operation]: Step): boolean {
  return DEFINERS.has(operation);
}

/** Undefined unless the step is a definition, and the name is written in the code. */
export function nameDefinedBy([operation, ...operands]: Step): SymbolKey | undefined {
  return symbolIn(operands[DEFINERS.get(operation) ?? -1]);
}

/** Each changes the object at that position, but none of its parts. */
const SHALLOW_WRITERS = positions({
  '%set-car': 1,
  '%set-cdr': 1,
  '(setf car)': 1,
  '(setf cdr)': 1,
  rplaca: 0,
  rplacd: 0,
  '(setf gethash)': 2,
  remhash: 1,
  clrhash: 0,
  '%set-vector-ref': 1,
  '%set-matrix-ref': 1,
  '%set-element': 0,
  '(setf svref)': 1,
  '(setf schar)': 1,
  '(setf char)': 1,
  '(setf sbit)': 1,
  '(setf aref)': 1,
});

export function objectChangedBy([operation, ...operands]: Step): Operand {
  return operands[SHALLOW_WRITERS.get(operation) ?? -1] ?? 'unknown';
}

export function changesObjects(fact: Fact): boolean {
  return (
    /^(stores|copies|reorders) /.test(fact) ||
    /^writes (conses|strings|bits|arrays|tables|structures|a slot|instances)$/.test(fact)
  );
}

/** What these write is their own, or shows only in the numbers of generated names. */
export const PRIVATE_WRITERS = names(
  '%set-initial-methods',
  '%hash-table-next',
  '%package-iterator-next',
  '%format-next',
  '%pop-block-element',
  '%choose-clause',
  '%finish-exit',
  '%associate-restarts',
  '%admit-infinity',
  'ext:bits-float',
  '%intern-keyword',
  'intern',
  'gensym',
);

/** These call only code that tests types or keys, or handlers, which are set up by a step too. */
export const QUIET_CALLERS = names(
  'gethash',
  '(setf gethash)',
  'remhash',
  'typep',
  'subtypep',
  'make-sequence',
  'concatenate',
  '%list-like',
  '%coerce-sequence',
  'error',
  '%signal-error',
  '%error-condition',
  '%plain-error-condition',
  '%check-type-failure',
  '%case-failure',
  '%correctable-case-failure',
  '%assertion-failure',
  '%assertion-error',
  '%set-initial-methods',
);

/** These can call a function that is named by a symbol, although they are given no function. */
export const CALLERS_BY_NAME = names(
  'invoke-restart',
  'invoke-restart-interactively',
  '%format-/',
  '%format-?',
);

/** With the position of the stream. */
const READERS = positions({
  read: 0,
  'read-preserving-whitespace': 0,
  'read-delimited-list': 1,
  'read-line': 0,
  'read-char': 0,
  'read-char-no-hang': 0,
  'read-byte': 0,
  'read-sequence': 1,
  'peek-char': 1,
  listen: 0,
  'clear-input': 0,
});

/** Whether the step may take something from standard input. */
export function mayReadInput([operation, ...operands]: Step): boolean {
  const position = READERS.get(operation);
  return position !== undefined && operands[position] !== 'new';
}

/** These move symbols among packages, without any use of what the symbols name. */
export const SYMBOL_MOVERS = names('export', 'import', 'shadow', 'shadowing-import', 'unexport');

export const READTABLE_WRITERS = names(
  'copy-readtable',
  'set-macro-character',
  'set-dispatch-macro-character',
  'make-dispatch-macro-character',
  'set-syntax-from-char',
);

export const PROPERTY_READERS = names('get', 'symbol-plist');

/** The records that introspection finds by their name. The rest serve the compiler and `describe`. */
export const NAMED_METADATA = names(
  '%define-macro',
  '%note-macro-body',
  '%describe-structure',
  '%set-documentation',
);

export function userSymbolsIn(operand: Operand | undefined): SymbolKey[] {
  const keys = typeof operand === 'object' ? operand : [symbolIn(operand) ?? ''];
  return keys.filter(isUserKey);
}
