// The parts of the `js:` package that only the compiler's image has.

import { lisp, splice, type Value } from '../../../../runtime-js/index.ts';
import { aheadOfTimePrimitives } from '../../../../runtime-js/javascript/ahead-of-time-table.ts';
import { addOperators } from '../../../convert/operators.ts';
import type { MacroTable } from '../../../macro-table.ts';
import { syntaxError } from '../../../syntax.ts';
import { task } from '../coroutines.ts';
import { expandDefclass, expandSuper } from './classes.ts';
import {
  convertExport,
  convertResolveExport,
  expandExport,
  formsAtEndOfModule,
} from './exports.ts';
import {
  convertDynamicImport,
  convertImportMeta,
  convertImportWithAttributes,
  convertInline,
} from './imports.ts';
import { convertConsumeInPlace } from './inline-generators.ts';
import { installListOf, noteConstructor } from './plain-exports.ts';
import { expandWithProperties, spreading } from './spreading.ts';
import { expandAwait, expandDefasyncGenerator, expandYield } from './suspension.ts';

/** The backend writes `await` in place of a call of this. */
function awaitInFile(): never {
  throw new Error('Only a file can await.');
}

const primitives = [
  ...aheadOfTimePrimitives,
  ['%await-in-file', awaitInFile, '(t) -> t', 'writes objects', 'swaps bindings'],
] as const;

declare module '../../../../ir/primitive-names.ts' {
  interface PrimitiveLists {
    aheadOfTime: typeof primitives;
  }
}

function expandImportMeta([first, ...keys]: Value[]): Value {
  const start = lisp`(%import-meta ${first ?? null})`;
  return keys.length === 0 ? start : lisp`(js:ref ${start} ${splice(keys)})`;
}

/** Install it after `javascriptMacros`, some of whose entries it replaces. */
export const aheadOfTimeMacros: MacroTable = {
  primitives,
  macros: [
    ['js:export', 0, Infinity, expandExport],
    ['js:inline', 1, Infinity, (args) => lisp`(%js-inline ${splice(args)})`],
    ['js:dynamic-import', 1, 1, ([module]) => lisp`(%dynamic-import ${module})`],
    ['js:import-meta', 0, Infinity, expandImportMeta],
    ['js:await', 1, 1, expandAwait],
    ['ext:yield', 1, 1, expandYield],
    ['js:async', 0, Infinity, task],
    ['js:defasync-generator', 2, Infinity, expandDefasyncGenerator],
    ['js:defclass', 2, Infinity, expandDefclass],
    ['js:super', 0, Infinity, expandSuper],
    ['js:void', 0, Infinity, (forms) => lisp`(progn ${splice(forms)} (values))`],
    ['js:with-properties', 2, Infinity, expandWithProperties],
    [
      'js:spread',
      1,
      1,
      () =>
        syntaxError(
          'JS:SPREAD is allowed only as an argument of a JavaScript call, JS:ARRAY or JS:OBJECT.',
        ),
    ],
  ],
  transforms: (['js:call', 'js:new', 'js:object', 'js:array'] as const).map((name) => [
    name,
    spreading,
  ]),
  beforeTopLevelForm: formsAtEndOfModule,
  afterExpansion: noteConstructor,
  install() {
    installListOf();
    addOperators([
      ['%js-import', 2, 2, convertImportWithAttributes],
      ['%dynamic-import', 1, 1, convertDynamicImport],
      ['%import-meta', 1, 1, convertImportMeta],
      ['%js-inline', 1, Infinity, convertInline],
      ['%consume', 2, 2, convertConsumeInPlace],
      ['%js-export', 3, 3, convertExport],
      ['%resolve-export', 1, 1, convertResolveExport],
    ]);
  },
};
