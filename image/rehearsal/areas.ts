// State that belongs to no one variable or function, and the primitives that read and write it.

import { mayDo } from '../../ir/facts.ts';
import type { Operation } from '../../ir/nodes.ts';
import type { ByPrimitive, PrimitiveName } from '../../ir/primitive-names.ts';
import type { PrimitiveInfo } from '../../ir/primitives.ts';
import { keyword } from '../../runtime-js/index.ts';

export type Area =
  /** What decides how later forms are read and compiled: packages, macros, proclamations. */
  | 'compiler'
  /** The current readtable's contents, which is the compiler's unless the code binds its own. */
  | 'syntax'
  /** Which package each symbol belongs to, and under what name. */
  | 'homes'
  /** The standard variables that only code which is run looks at, such as the printer's. */
  | 'settings'
  /** Whether each name has a function. */
  | 'definitions'
  | 'documentation'
  | 'files'
  | 'properties'
  | 'random state'
  /** The symbols that have been interned. */
  | 'symbols';

const WRITES: ByPrimitive<readonly Area[]> = {
  '(setf get)': ['properties'],
  '(setf symbol-plist)': ['properties'],
  remprop: ['properties'],
  '(setf documentation)': ['documentation'],
  '%set-documentation': ['documentation'],
  '%load-definition': [],
  '%note-macro-body': [],
  'copy-readtable': [],
  'set-pprint-dispatch': ['settings'],
  provide: ['settings'],
  random: ['random state'],
  'delete-file': ['files'],
  'rename-file': ['files'],
  'ensure-directories-exist': ['files'],
  'compile-file': ['files'],
  unintern: ['compiler', 'homes'],
  'shadowing-import': ['compiler', 'homes'],
  'rename-package': ['compiler', 'homes'],
  'delete-package': ['compiler', 'homes'],
  '%define-constant': ['compiler'],
  '%define-type': ['compiler'],
  '%select-package': ['compiler'],
  '(setf macro-function)': ['compiler'],
  load: ['compiler'],
  require: [],
};

const READS: ByPrimitive<Area> = {
  get: 'properties',
  'symbol-plist': 'properties',
  documentation: 'documentation',
  fboundp: 'definitions',
  random: 'random state',
  'make-random-state': 'random state',
  open: 'files',
  load: 'files',
  directory: 'files',
  'probe-file': 'files',
  'find-symbol': 'symbols',
  'find-all-symbols': 'symbols',
  '%package-symbols': 'symbols',
  '%package-iterator': 'symbols',
};

/** What they define or assign is named by their operands. */
export const EVALUATORS = new Set<PrimitiveName>(['eval', 'compile', 'load', 'require']);

export function areasWrittenBy(primitive: PrimitiveInfo): readonly Area[] {
  const listed = WRITES[primitive.name];
  if (listed !== undefined) return listed;
  if (mayDo(primitive, 'writes syntax')) return ['syntax'];
  if (mayDo(primitive, 'writes packages'))
    return [
      mayDo(primitive, 'names keywords') || primitive.name === 'gentemp' ? 'symbols' : 'compiler',
    ];
  return primitive.effects === 'metadata' || mayDo(primitive, 'writes symbols') ? ['compiler'] : [];
}

export function areaReadBy({ name }: PrimitiveInfo): Area | undefined {
  return READS[name];
}

export function opensForWriting({ primitive, args: [, direction] }: Operation): boolean {
  if (primitive.name !== 'open' || direction === undefined) return false;
  if (direction.kind !== 'constant') return true;
  return direction.value === keyword('OUTPUT') || direction.value === keyword('IO');
}
