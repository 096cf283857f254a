// Conscribe's own ASDF, UIOP and Quicklisp client, which are Lisp files in lib/.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import {
  $package,
  $readBase,
  $readtable,
  copyReadtable,
  findPackageNamed,
  findSymbolIn,
  type LispSymbol,
  type Package,
  toFunction,
  userPackage,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { digest } from './digest.ts';
import { compileSystemSource, loadCompiledFile, notingAdditions } from './files.ts';
import { withProgress } from './progress.ts';
import { session } from './session.ts';
import { findSnapshot, storeSnapshot } from './snapshot.ts';
import { withSupportRole } from './support-roles.ts';

/** Each part's files, in order. A part needs all those before it. */
const SUPPORT_FILES = {
  uiop: `package symbols utilities define-package functions conditions strings versions pathnames
    namestrings os streams files temporary-files shortcuts image locations configuration
    deferred-warnings compiling escaping launch-program run-program`,
  'uiop/common-lisp': 'common-lisp',
  asdf: `package session components systems conditions as-sbcl places source-registry
    output-translations registry dependencies defsystem inferred-systems operations actions
    lisp-actions forcing plan operate bundles compatibility programs`,
  quicklisp: 'client',
};

export type SupportPart = keyof typeof SUPPORT_FILES;

export const QUICKLISP_PACKAGE = 'QUICKLISP-CLIENT';

export function libraryPath(name: string): string {
  return join(session.root, 'lib', name);
}

interface SupportSource extends SourceFile {
  readonly part: SupportPart;
  readonly system: string;
}

export type SupportFile = SupportSource & CompiledFile;

function sourcesOf(part: SupportPart): SupportSource[] {
  const [system] = part.split('/');
  return SUPPORT_FILES[part].split(/\s+/).map((file) => {
    const name = libraryPath(`${system}/${file}.lisp`);
    return { name, text: readFileSync(name, 'utf8'), part, system };
  });
}

/** It has no mappings, so that an error in it is reported at the user's form that called it. */
function compileAndLoad(source: SupportSource): SupportFile {
  const { system, name } = source;
  const withRole = system === 'uiop' ? withSupportRole : undefined;
  const { chunks } = withProgress(system, name, () => compileSystemSource(source, { withRole }));
  const file = { ...source, chunks: chunks.map((chunk) => ({ ...chunk, mappings: [] })) };
  loadCompiledFile(file);
  return file;
}

/** For each group of parts that has been loaded, a function that gives its files. */
const loaded: (() => SupportFile[])[] = [];

export function supportFiles(): SupportFile[] {
  return loaded.flatMap((files) => files());
}

/** Returns a digest of their sources. `context` is that of the parts before them. */
function loadSupport(parts: readonly SupportPart[], context = ''): string {
  const sources = parts.flatMap(sourcesOf);
  const key = digest(context + sources.map(({ text }) => text).join('\0'));
  const standard: [LispSymbol, Value][] = [
    [$package, userPackage],
    [$readtable, copyReadtable(null)],
    [$readBase, 10],
    ...session.initialValues,
  ];
  withBindings(standard, () => {
    const snapshot = findSnapshot(key);
    if (snapshot) {
      notingAdditions(snapshot.load);
      loaded.push(() => snapshot.chunks().map((chunks, index) => ({ ...sources[index], chunks })));
    } else {
      const files = sources.map(compileAndLoad);
      storeSnapshot(key, files);
      loaded.push(() => files);
    }
  });
  return key;
}

let asdfDigest = '';

export function isAsdfLoaded(): boolean {
  return findPackageNamed('ASDF') !== undefined;
}

export function loadAsdf(): void {
  if (isAsdfLoaded()) return;
  asdfDigest = loadSupport(['uiop', 'uiop/common-lisp', 'asdf']);
  session.context = asdfDigest;
}

/** It is loaded only when it is named, since a program may have a package QL of its own. */
export function loadQuicklisp(): void {
  if (findPackageNamed(QUICKLISP_PACKAGE) !== undefined) return;
  loadAsdf();
  loadSupport(['quicklisp'], asdfDigest);
}

export function asdfSymbol(name: string): LispSymbol {
  return findSymbolIn(name.toUpperCase(), findPackageNamed('ASDF') as Package) as LispSymbol;
}

export function callAsdf(name: string, ...args: Value[]): Value {
  return toFunction(asdfSymbol(name))(...args);
}
