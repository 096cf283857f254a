// What the systems contribute to a program.

import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { namesAnyPackage } from '../../backend/linker/provided.ts';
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
import {
  callAsdf,
  isAsdfLoaded,
  libraryPath,
  QUICKLISP_PACKAGE,
  type SupportPart,
  supportFiles,
} from './support.ts';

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

/** ASDF and UIOP, for the linker to leave out unless code that it keeps uses their packages. */
function supportFor(users: readonly CompiledFile[]): CompiledFile[] {
  const definitionPackages = elementsOf(callAsdf('definition-package-names')).map(stringText);
  const provided: Record<SupportPart, string[]> = {
    uiop: ['UIOP'],
    'uiop/common-lisp': ['UIOP/COMMON-LISP', 'UIOP/CL'],
    asdf: ['ASDF', 'ASDF-USER', ...definitionPackages],
    quicklisp: [QUICKLISP_PACKAGE, 'QL'],
  };
  const packages = Object.values(provided).flat();
  if (!users.some(({ chunks }) => chunks.some((chunk) => namesAnyPackage(chunk, packages))))
    return [];
  const files = supportFiles().map((file) => ({ ...file, provides: provided[file.part] }));
  const linkedSystems = generatedFile('linked-systems', callAsdf('linked-systems-form'));
  const asdfEnd = files.findLastIndex(({ part }) => part === 'asdf') + 1;
  return files.toSpliced(asdfEnd, 0, {
    ...linkedSystems,
    part: 'asdf',
    system: 'program',
    provides: provided.asdf,
  });
}

/** The files that come before `own`, which are the program's. */
export function systemFiles(own: readonly CompiledFile[]): CompiledFile[] {
  if (!isAsdfLoaded()) return [];
  const { entrySystem } = session;
  const entry = entrySystem && callAsdf('entry-point-form', lispString(entrySystem));
  const ending = [...definitionEffects(), ...(entry ? [entry] : [])];
  const files = [
    ...session.files,
    ...(ending.length > 0 ? [generatedFile('ending', lisp`(progn ${splice(ending)})`)] : []),
  ];
  return [...supportFor([...files, ...own]), ...files];
}
