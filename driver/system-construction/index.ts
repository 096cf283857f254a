import type { MacroTable } from '../../frontend/macro-table.ts';
import { properElements } from '../../frontend/syntax.ts';
import { lisp, splice } from '../../runtime-js/index.ts';
import { compileFile, compileFilePathname } from './compile-file.ts';
import { load } from './load.ts';
import { requireModule } from './modules.ts';

export const systemConstruction: MacroTable = {
  macros: [
    [
      'with-compilation-unit',
      1,
      Number.POSITIVE_INFINITY,
      // No action of the compiler is put off to the end of a unit, so the options have no effect.
      ([options, ...body]) => {
        const values = properElements(options, 'option list').filter((_, index) => index % 2 === 1);
        return lisp`(let () ${splice(values)} (progn ${splice(body)}))`;
      },
    ],
  ],
  primitives: [
    ['load', load, '(t &key verbose print if-does-not-exist external-format) -> boolean'],
    [
      'compile-file',
      compileFile,
      '(t &key output-file verbose print external-format) -> (values t t t)',
    ],
    [
      'compile-file-pathname',
      compileFilePathname,
      '(t &key output-file verbose print external-format) -> pathname',
    ],
    ['require', requireModule, '((or string symbol character) &optional t) -> list'],
  ],
};
