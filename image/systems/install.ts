// What ASDF needs of the compiler and of Node.

import { join } from 'node:path';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import { spanOf, startOf } from '../../frontend/compilation.ts';
import { readFormsUntil } from '../../frontend/file-loader.ts';
import {
  $errorOutput,
  $policy,
  $standardInput,
  $standardOutput,
  arrayToList,
  bindings,
  Cons,
  designatorText,
  elementsOf,
  findPackageNamed,
  hooks,
  lispString,
  list,
  type Primitive,
  stringText,
  T,
  toFunction,
  unbindTo,
  type Value,
} from '../../runtime-js/index.ts';
import { Refusal } from '../diagnostics/session.ts';
import { installMacroTable } from '../eval/compiler.ts';
import { faslText } from '../load/fasl.ts';
import { installEvaluator } from '../load/layer.ts';
import { formatFailure } from '../protocol/failure.ts';
import { hasSbclCode, installSbclReading, suggestAsSbcl } from './as-sbcl.ts';
import { cacheDirectory } from './cache.ts';
import { compileSystemFile } from './components.ts';
import { dataFilesOf } from './data-files.ts';
import { digest, fileDigest } from './digest.ts';
import { noteDefinitionFile, noteSourceFiles } from './features.ts';
import { loadCompiledFile, notingFilesRead, readSource } from './files.ts';
import { findNpmDefinitions } from './npm.ts';
import { printsDuring } from './output-watch.ts';
import { countFile, expectFiles } from './progress.ts';
import { findDefinitions } from './search.ts';
import { session } from './session.ts';
import {
  callAsdf,
  isAsdfLoaded,
  libraryPath,
  loadAsdf,
  loadQuicklisp,
  QUICKLISP_PACKAGE,
} from './support.ts';

/** Lisp refers to a compiled file by its index here. */
const compiledFiles: CompiledFile[] = [];

/** Takes pairs of a name and an .asd file, or T. */
function systemNames(entries: Value): string[] | undefined {
  if (entries === T) return undefined;
  return (elementsOf(entries) as Cons[]).map(({ car: name, cdr: file }) => {
    if (file !== null) noteDefinitionFile(stringText(name), stringText(file));
    return stringText(name);
  });
}

/** A fault in the source is offered to Lisp's handlers, and if none takes it, ends the job. */
function compileComponent(
  pathname: Value,
  system: Value,
  format: Value,
  offerFailure: Value,
  stamp: Value,
  systemsReliedOn: Value,
  isForced: Value,
): number {
  const mark = bindings.depth;
  countFile();
  try {
    const file = compileSystemFile({
      source: readSource(pathname, format),
      system: stringText(system),
      stamp: stringText(stamp),
      systems: systemNames(systemsReliedOn),
      isForced: isForced !== null,
    });
    return compiledFiles.push(file) - 1;
  } catch (thrown) {
    if (thrown instanceof Refusal) {
      unbindTo(mark);
      toFunction(offerFailure)(lispString(formatFailure(thrown.failure)));
    }
    throw thrown;
  }
}

function linkComponent(index: Value): null {
  session.files.push(compiledFiles[index as number]);
  return null;
}

/** The file is linked after any that it loads itself. */
function loadComponent(index: Value): null {
  const file = compiledFiles[index as number];
  if (file.chunks.some(({ code }) => code.includes(`"${QUICKLISP_PACKAGE}"`))) loadQuicklisp();
  const paths = new Set<string>();
  const prints = printsDuring(() => notingFilesRead(paths, () => loadCompiledFile(file)));
  compiledFiles[index as number] = {
    ...file,
    loaded: prints ? 'with output' : 'silently',
    dataFiles: dataFilesOf(file.system as string, paths),
  };
  noteSourceFiles(file.system as string, paths);
  return linkComponent(index);
}

function componentText(index: Value): Value {
  return lispString(faslText(compiledFiles[index as number]));
}

function definitionList(found: Map<string, string>): Value {
  return arrayToList(
    [...found].map(([name, path]) => new Cons(lispString(name), lispString(path))),
  );
}

function definitionsUnder(directory: Value, depth: Value, excluded: Value): Value {
  const names = elementsOf(excluded).map(stringText);
  return definitionList(findDefinitions(stringText(directory), depth as number, names));
}

function npmDefinitions(directory: Value, isThorough: Value): Value {
  return definitionList(findNpmDefinitions(stringText(directory), isThorough !== null));
}

/** Unlike `read`, it gives an error its position. */
function readSourceForms(pathname: Value, format: Value, isLast: Value): Value {
  const source = readSource(pathname, format);
  return arrayToList(readFormsUntil(source, (form) => toFunction(isLast)(form) !== null));
}

function formPosition(form: Value): Value {
  const position = startOf(spanOf(form));
  return position ? list(lispString(position.file), position.line, position.column) : null;
}

function digestOfStrings(strings: Value): Value {
  const texts = elementsOf(strings).map((string) => string && stringText(string));
  return lispString(digest(JSON.stringify(texts)));
}

function onText(transform: (text: string) => string): (string: Value) => Value {
  return (string) => lispString(transform(stringText(string)));
}

function announceFiles(count: Value): null {
  expectFiles(count as number);
  return null;
}

function primitives(): Primitive[] {
  return [
    ['%compile-component', compileComponent, '(t t t t t t t) -> t'],
    ['%component-text', componentText, '(t) -> t'],
    ['%load-component', loadComponent, '(t) -> t'],
    ['%link-component', linkComponent, '(t) -> t'],
    ['%expect-files', announceFiles, '(t) -> t'],
    ['%find-definitions', definitionsUnder, '(t t t) -> t'],
    ['%find-npm-definitions', npmDefinitions, '(t t) -> t'],
    ['%read-source-forms', readSourceForms, '(t t t) -> t'],
    ['%form-position', formPosition, '(t) -> t'],
    ['%has-sbcl-code', hasSbclCode, '(t) -> boolean'],
    ['%suggest-as-sbcl', suggestAsSbcl, '(t t) -> t'],
    ['%digest', digestOfStrings, '(t) -> t'],
    ['%file-digest', onText(fileDigest), '(t) -> t'],
    ['%library-path', onText(libraryPath), '(t) -> t'],
    ['%cache-path', onText((name) => join(cacheDirectory(), name)), '(t) -> t'],
  ];
}

/** As in SBCL, `require` finds other systems once ASDF has been loaded. */
function requireSystem(name: Value): boolean {
  if (!/^(asdf|uiop)$/i.test(designatorText(name))) {
    return isAsdfLoaded() && callAsdf('module-provide-asdf', name) !== null;
  }
  loadAsdf();
  return true;
}

function installQuicklispReading(): void {
  const { missingSymbol } = hooks;
  hooks.missingSymbol = (prefix, name) => {
    const isQuicklisp = ['QL', 'QUICKLISP', QUICKLISP_PACKAGE].includes(prefix);
    if (!isQuicklisp || findPackageNamed(prefix)) return missingSymbol?.(prefix, name);
    loadQuicklisp();
    return findPackageNamed(prefix)?.external.get(name);
  };
}

/** `root` is the folder in which the package is installed. */
export function installSystems(root: string): void {
  installEvaluator();
  session.root = root;
  session.initialValues = [$policy, $standardInput, $standardOutput, $errorOutput].map(
    (variable) => [variable, variable.value as Value],
  );
  installMacroTable({ primitives: primitives() });
  installSbclReading();
  installQuicklispReading();
  hooks.requireSystem = requireSystem;
}

declare module '../../backend/linker/library-names.ts' {
  interface LayerExports {
    systems: keyof typeof import('./install.ts');
  }
}
