// What the systems contribute to a program.

import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import {
  elementsOf,
  LispSymbol,
  lisp,
  lispString,
  splice,
  stringText,
  sys,
  type Value,
  withBinding,
} from '../../runtime-js/index.ts';
import { compileSystemSource, featuresAndModules, pathnameOf, readSource } from './files.ts';
import { session } from './session.ts';
import { callAsdf, isAsdfLoaded, libraryPath } from './support.ts';

/** Compiles a file of lib/program, whose one form is the value of a variable. */
function generatedFile(name: string, form: Value): CompiledFile {
  const source: SourceFile = readSource(pathnameOf({ name: libraryPath(`program/${name}.lisp`) }));
  const { chunks } = withBinding(sys('%PROGRAM-FORM'), form, () => compileSystemSource(source));
  return { ...source, chunks, system: 'program' };
}

/** Forms that repeat what .asd files have done to `*features*` and `*modules*`. */
function definitionEffects(): Value[] {
  return featuresAndModules()
    .filter((item) => !session.addedByFiles.has(item))
    .reverse()
    .map((item) =>
      item instanceof LispSymbol
        ? lisp`(pushnew (quote ${item}) *features*)`
        : lisp`(provide ${item})`,
    );
}

/**
 * The files that come before the program's own. ASDF and UIOP are among them, for the linker to
 * leave out if nothing uses their packages.
 */
export function systemFiles(): CompiledFile[] {
  if (!isAsdfLoaded()) return [];
  const packages = elementsOf(callAsdf('definition-package-names')).map(stringText);
  const asdf = [
    ...(session.support.get('asdf') ?? []),
    generatedFile('linked-systems', callAsdf('linked-systems-form')),
  ];
  const { entrySystem } = session;
  const entry = entrySystem && callAsdf('entry-point-form', lispString(entrySystem));
  const ending = [...definitionEffects(), ...(entry ? [entry] : [])];
  return [
    ...(session.support.get('uiop') ?? []).map((file) => ({ ...file, provides: ['UIOP'] })),
    ...asdf.map((file) => ({ ...file, provides: ['ASDF', 'ASDF-USER', ...packages] })),
    ...session.files,
    ...(ending.length > 0 ? [generatedFile('ending', lisp`(progn ${splice(ending)})`)] : []),
  ];
}
