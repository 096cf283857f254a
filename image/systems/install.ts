// What ASDF needs of the compiler and of Node.

import { join } from 'node:path';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import { spanOf, startOf } from '../../frontend/compilation.ts';
import {
  $policy,
  arrayToList,
  bindings,
  Cons,
  designatorText,
  elementsOf,
  hooks,
  lispString,
  list,
  type Primitive,
  stringText,
  toFunction,
  unbindTo,
  type Value,
} from '../../runtime-js/index.ts';
import { Refusal } from '../diagnostics/session.ts';
import { installMacroTable } from '../eval/compiler.ts';
import { installEvaluator } from '../load/layer.ts';
import { formatFailure } from '../protocol/failure.ts';
import { hasSbclCode, installSbclReading, suggestAsSbcl } from './as-sbcl.ts';
import { cacheDirectory } from './cache.ts';
import { digest, fileDigest } from './digest.ts';
import { compileSystemFile, loadCompiledFile, readSource } from './files.ts';
import { countFile, expectFiles } from './progress.ts';
import { findDefinitions } from './search.ts';
import { session } from './session.ts';
import { callAsdf, isAsdfLoaded, libraryPath, loadAsdf } from './support.ts';

/** Lisp refers to a compiled file by its index here. */
const compiledFiles: CompiledFile[] = [];

/** A fault in the source is offered to Lisp's handlers, and if none takes it, ends the job. */
function compileComponent(
  pathname: Value,
  system: Value,
  stamp: Value,
  format: Value,
  offerFailure: Value,
): number {
  const mark = bindings.depth;
  countFile();
  try {
    const source = readSource(pathname, format);
    return compiledFiles.push(compileSystemFile(source, stringText(system), stringText(stamp))) - 1;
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
  loadCompiledFile(compiledFiles[index as number]);
  return linkComponent(index);
}

function definitionsUnder(directory: Value, depth: Value, excluded: Value): Value {
  const names = elementsOf(excluded).map(stringText);
  const found = findDefinitions(stringText(directory), depth as number, names);
  return arrayToList(
    [...found].map(([name, path]) => new Cons(lispString(name), lispString(path))),
  );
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
    ['%compile-component', compileComponent, '(t t t t t) -> t'],
    ['%load-component', loadComponent, '(t) -> t'],
    ['%link-component', linkComponent, '(t) -> t'],
    ['%expect-files', announceFiles, '(t) -> t'],
    ['%find-definitions', definitionsUnder, '(t t t) -> t'],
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
    return isAsdfLoaded() && callAsdf('require-module', name) !== null;
  }
  loadAsdf();
  return true;
}

/** `root` is the folder in which the package is installed. */
export function installSystems(root: string): void {
  installEvaluator();
  session.root = root;
  session.initialPolicy = $policy.value as Value;
  installMacroTable({ primitives: primitives() });
  installSbclReading();
  hooks.requireSystem = requireSystem;
}

declare module '../../backend/linker/library-names.ts' {
  interface LayerExports {
    systems: keyof typeof import('./install.ts');
  }
}
