import { withCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import type { MacroTable } from '../../frontend/macro-table.ts';
import { properElements } from '../../frontend/syntax.ts';
import {
  collectValues,
  keyword,
  lisp,
  parseKeywords,
  splice,
  toFunction,
  type Value,
  valuesOfArray,
} from '../../runtime-js/index.ts';
import { compileFile, compileFilePathname, compileFileWithoutFiles } from './compile-file.ts';
import { deferredNamePrimitives } from './deferred-names.ts';
import { load } from './load.ts';
import { requireModule } from './modules.ts';

/** Options other than `:override` belong to other implementations, and are ignored. */
function callInCompilationUnit(body: Value, ...options: Value[]): Value {
  const [override = null] = parseKeywords(options, 0, [keyword('OVERRIDE')], true);
  const call = () => collectValues(toFunction(body)());
  return valuesOfArray(withCompilationUnit(call, override !== null));
}

const COMPILE_FILE = '(t &key output-file verbose print external-format) -> (values t t t)';

export const systemConstruction = {
  macros: [
    [
      'with-compilation-unit',
      1,
      Number.POSITIVE_INFINITY,
      ([options, ...body]) =>
        lisp`(%with-compilation-unit (lambda () (progn ${splice(body)})) ${splice(properElements(options, 'option list'))})`,
    ],
  ],
  primitives: [
    ['%with-compilation-unit', callInCompilationUnit, '(function &rest t) -> *', 'calls arguments'],
    ['load', load, '(t &key verbose print if-does-not-exist external-format) -> boolean'],
    ['compile-file', compileFileWithoutFiles, COMPILE_FILE],
    [
      'compile-file-pathname',
      compileFilePathname,
      '(t &key output-file verbose print external-format) -> pathname',
      'only reads',
    ],
    ['require', requireModule, '((or string symbol character) &optional t) -> list'],
  ],
} as const satisfies MacroTable;

declare module '../../ir/primitive-names.ts' {
  interface PrimitiveLists {
    systemConstruction: typeof systemConstruction.primitives;
  }
}

/** For a host that may have files. Install it after `systemConstruction`, whose entry it replaces. */
export const fileCompilation: MacroTable = {
  primitives: [['compile-file', compileFile, COMPILE_FILE], ...deferredNamePrimitives],
};
