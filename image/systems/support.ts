// Conscribe's own ASDF and UIOP, which are Lisp files in lib/.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import {
  $package,
  $policy,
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
import { cached, compileSystemSource, loadCompiledFile } from './files.ts';
import { withProgress } from './progress.ts';
import { session } from './session.ts';

const SUPPORT_FILES = {
  uiop: [
    ...['package', 'packages', 'utilities', 'strings', 'pathnames', 'process', 'streams', 'files'],
    'programs',
  ],
  asdf: [
    ...[
      'package',
      'components',
      'conditions',
      'as-sbcl',
      'source-registry',
      'registry',
      'defsystem',
    ],
    ...['inferred-systems', 'operations', 'plan', 'programs'],
  ],
};

export function libraryPath(name: string): string {
  return join(session.root, 'lib', name);
}

/** It has no mappings, so that an error in it is reported at the user's form that called it. */
function loadSupportFile(system: string, name: string): CompiledFile {
  const path = libraryPath(`${system}/${name}.lisp`);
  const source = { name: path, text: readFileSync(path, 'utf8') };
  session.context = digest(session.context + source.text);
  const { chunks } = cached(session.context, () => {
    const { chunks } = withProgress(system, path, () => compileSystemSource(source));
    return { chunks: chunks.map((chunk) => ({ ...chunk, mappings: [] })), reads: [] };
  });
  const file = { ...source, chunks, system };
  loadCompiledFile(file);
  return file;
}

export function isAsdfLoaded(): boolean {
  return findPackageNamed('ASDF') !== undefined;
}

export function loadAsdf(): void {
  if (isAsdfLoaded()) return;
  const standard: [LispSymbol, Value][] = [
    [$package, userPackage],
    [$readtable, copyReadtable(null)],
    [$readBase, 10],
    [$policy, session.initialPolicy],
  ];
  withBindings(standard, () => {
    for (const [system, names] of Object.entries(SUPPORT_FILES)) {
      const files = names.map((name) => loadSupportFile(system, name));
      session.support.set(system, files);
    }
  });
}

export function asdfSymbol(name: string): LispSymbol {
  return findSymbolIn(name.toUpperCase(), findPackageNamed('ASDF') as Package) as LispSymbol;
}

export function callAsdf(name: string, ...args: Value[]): Value {
  return toFunction(asdfSymbol(name))(...args);
}
