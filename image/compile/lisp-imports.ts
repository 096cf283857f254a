// `(js:import "./file.lisp")`, with which a Lisp file names another that it needs.

import { isAbsolute, relative } from 'node:path';
import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { isForm, syntaxError } from '../../frontend/syntax.ts';
import { importedFile, LISP_FILE } from '../../runtime-js/host/node/imported-file.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import {
  $package,
  $readtable,
  copyReadtable,
  elementsOf,
  findPackage,
  isString,
  lispString,
  oneValue,
  stringText,
  symbolNamed,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { load } from '../load/load.ts';
import { pathnameOf, readSource } from '../systems/files.ts';

function pathOfImport(specifier: string, importer: string): string {
  const path = importedFile(specifier, importer);
  return path ?? syntaxError('Cannot import ~s: there is no such file.', lispString(specifier));
}

function isLispFile(specifier: string): boolean {
  return /^\.\.?\//.test(specifier) && LISP_FILE.test(specifier);
}

/** The file that a form imports. With clauses it asks for a module's exports, as of any module. */
export function importedSource(form: Value, importer: SourceFile): SourceFile | undefined {
  if (!isForm(form, symbolNamed('js:import'))) return undefined;
  const [, specifier = null, ...clauses] = elementsOf(form);
  if (!isString(specifier) || clauses.length > 0) return undefined;
  if (!isLispFile(stringText(specifier))) return undefined;
  const path = pathOfImport(stringText(specifier), importer.name);
  const { text } = readSource(pathnameOf({ name: path }));
  return { name: isAbsolute(importer.name) ? path : relative('', path), text };
}

const loadedFiles = new Set<string>();

/** What the same form does under `load` and `eval`. Undefined if the module is not Lisp. */
export function lispImportLoader(specifier: string, importer: string): (() => Value) | undefined {
  if (!isLispFile(specifier)) return undefined;
  return () => {
    const path = locationOf(pathOfImport(specifier, importer));
    if (loadedFiles.has(path)) return oneValue(null);
    loadedFiles.add(path);
    try {
      withBindings(
        [
          [$package, findPackage(lispString('CL-USER'))],
          [$readtable, copyReadtable(null)],
        ],
        () => load(pathnameOf({ name: path })),
      );
    } catch (thrown) {
      loadedFiles.delete(path);
      throw thrown;
    }
    return oneValue(null);
  };
}
