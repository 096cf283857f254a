// Compiling and loading the files of systems.

import { resolve } from 'node:path';
import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import { wrapAsFunctionBody } from '../../backend/output/loadable.ts';
import type { MappedCode } from '../../backend/output/mapped-code.ts';
import { withOwnDefinitions } from '../../frontend/definitions.ts';
import { diagnosticHooks } from '../../frontend/diagnostics/report.ts';
import type { Unit } from '../../ir/nodes.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import {
  $compileFilePathname,
  $features,
  $keepsDefinitions,
  $loadPathname,
  $loadTruename,
  $modules,
  $policy,
  $readBase,
  $readDefaultFloatFormat,
  elementsOf,
  type FileSystem,
  hostFiles,
  hostWithFiles,
  type LispSymbol,
  type Optional,
  type Policy,
  pathnameOfNative,
  protect,
  truename,
  type Value,
  withHost,
} from '../../runtime-js/index.ts';
import { printingDiagnostics } from '../diagnostics/session.ts';
import { convertSource, lowerUnit, withdrawDefinitions } from '../eval/compiler.ts';
import { mayBeInstrumented, observedCode } from '../instrumentation/scope.ts';
import { whileCompiling } from '../load/compile-file.ts';
import { runFunctionBody } from '../load/fasl.ts';
import { displayName, readFileBytes } from '../load/paths.ts';
import { decodeOrSignal, withFileBindings } from '../load/sources.ts';
import { type CacheEntry, findEntry, storeEntry } from './cache.ts';
import { digest, fileDigest } from './digest.ts';
import { withProgress } from './progress.ts';
import { withNarrowedRole } from './roles.ts';
import { session } from './session.ts';

export function pathnameOf({ name }: Pick<SourceFile, 'name'>): Value {
  // Not by `*default-pathname-defaults*`, which is another directory while an .asd file loads.
  return pathnameOfNative(resolve(hostFiles(null).currentDirectory(), name));
}

export function readSource(pathname: Value, format: Optional = null): SourceFile {
  const file = truename(pathname);
  const name = displayName(file);
  return { name, text: decodeOrSignal(name, readFileBytes(file), format) };
}

/** Adds to `paths` each file that Lisp opens for reading during `body`. */
export function notingFilesRead<Result>(paths: Set<string>, body: () => Result): Result {
  const files = hostFiles(null);
  const open: FileSystem['open'] = (path, mode) => {
    if (mode === 'read') paths.add(path);
    return files.open(path, mode);
  };
  return withHost(hostWithFiles({ ...files, open }), body);
}

/** All of a system's files are converted and optimized here. A library shows only its errors. */
export function compileSystemSource(
  source: SourceFile,
  isInteractive = false,
  isOwn = false,
): CacheEntry {
  const paths = new Set<string>();
  const compile = (): Unit => {
    const converted = notingFilesRead(paths, () =>
      whileCompiling(pathnameOf(source), () =>
        withOwnDefinitions(source, isInteractive, () => convertSource(source)),
      ),
    );
    observedCode.optimize(converted, {
      isFile: !isInteractive,
      observer: diagnosticHooks.observer?.(),
    });
    return converted;
  };
  const unit = protect(
    () =>
      isOwn && session.isChecking
        ? compile()
        : printingDiagnostics(isOwn ? 'warning' : 'error', compile),
    () => {
      if ($compileFilePathname.value === null) withdrawDefinitions();
    },
  );
  const { chunks } = summarizeUnit(
    source,
    lowerUnit({ ...unit, forms: unit.forms.map(withNarrowedRole) }),
  );
  return { chunks, reads: [...paths].map((path) => [path, fileDigest(path)]) };
}

/** Takes the entry from the cache, or else makes it and puts it there. */
export function cached(key: string, make: () => CacheEntry): CacheEntry {
  const found = findEntry(key);
  if (found !== undefined) return found;
  const entry = make();
  storeEntry(key, entry);
  return entry;
}

/** The state of the image that decides how a file is read and compiled. */
function compilerSettings(): unknown[] {
  const nameOf = (symbol: unknown): string => (symbol as LispSymbol).name;
  const features = elementsOf($features.value as Value).map(nameOf);
  const qualities = { ...($policy.value as Policy), muffledTypes: undefined };
  return [
    features.sort(),
    qualities,
    $keepsDefinitions.value !== null,
    $readBase.value,
    nameOf($readDefaultFloatFormat.value),
  ];
}

/** `stamp` is a digest of the sources that the file depends on. */
export function compileSystemFile(source: SourceFile, system: string, stamp: string): CompiledFile {
  const path = locationOf(source.name);
  const { context, isInteractive } = session;
  const key = digest(
    JSON.stringify([path, source, stamp, context, isInteractive, compilerSettings()]),
  );
  // A package-inferred system has a secondary system for each file.
  const isOwn = session.ownSystems.some((own) => system === own || system.startsWith(`${own}/`));
  const compile = () =>
    withProgress(system, path, () => compileSystemSource(source, isInteractive, isOwn));
  const isFresh = mayBeInstrumented(source, system) || (isOwn && session.isChecking);
  const { chunks, reads } = isFresh ? compile() : cached(key, compile);
  if (reads.length > 0) session.context = digest(JSON.stringify([session.context, reads]));
  for (const input of [path, ...reads.map(([read]) => read)]) session.inputs.add(input);
  return { ...source, chunks, system };
}

export function featuresAndModules(): Value[] {
  return [$features, $modules].flatMap((variable) => elementsOf(variable.value as Value));
}

export function loadCompiled(source: SourceFile, body: MappedCode): void {
  const pathname = pathnameOf(source);
  withFileBindings(
    [
      [$loadPathname, pathname],
      [$loadTruename, truename(pathname)],
    ],
    () => runFunctionBody(body),
  );
}

export function loadCompiledFile(file: CompiledFile): void {
  const before = new Set(featuresAndModules());
  loadCompiled(file, wrapAsFunctionBody(file));
  for (const item of featuresAndModules()) if (!before.has(item)) session.addedByFiles.add(item);
}
