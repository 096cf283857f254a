// Compiling and loading the files of systems.

import { resolve } from 'node:path';
import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import { wrapAsFunctionBody } from '../../backend/output/loadable.ts';
import type { MappedCode } from '../../backend/output/mapped-code.ts';
import { withOwnDefinitions } from '../../frontend/definitions.ts';
import { diagnosticHooks } from '../../frontend/diagnostics/report.ts';
import type { Unit } from '../../ir/nodes.ts';
import {
  $compileFilePathname,
  $features,
  $loadPathname,
  $loadTruename,
  $modules,
  elementsOf,
  type FileSystem,
  hostFiles,
  hostWithFiles,
  type Optional,
  pathnameOfNative,
  protect,
  truename,
  type Value,
  withHost,
} from '../../runtime-js/index.ts';
import { printingDiagnostics } from '../diagnostics/session.ts';
import { convertSource, lowerUnit, withdrawDefinitions } from '../eval/compiler.ts';
import { observedCode } from '../instrumentation/scope.ts';
import { whileCompiling } from '../load/compile-file.ts';
import { runFunctionBody } from '../load/fasl.ts';
import { displayName, readFileBytes } from '../load/paths.ts';
import { decodeOrSignal, withFileBindings } from '../load/sources.ts';
import { activitiesOf, hideLambdaLists } from './activity.ts';
import type { CacheEntry } from './cache.ts';
import { fileDigest } from './digest.ts';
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
  { isInteractive = false, isOwn = false, withRole = withNarrowedRole } = {},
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
  unit.forms.forEach(hideLambdaLists);
  const lowered = lowerUnit({ ...unit, forms: unit.forms.map(withRole) });
  const activities = activitiesOf(lowered);
  const chunks = summarizeUnit(source, lowered).chunks.map((chunk, index) => ({
    ...chunk,
    activity: activities[index],
  }));
  return { chunks, reads: [...paths].map((path) => [path, fileDigest(path)]) };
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

/** Tells the features and modules that compiled files add from those of .asd files. */
export function notingAdditions(load: () => void): void {
  const before = new Set(featuresAndModules());
  load();
  for (const item of featuresAndModules()) if (!before.has(item)) session.addedByFiles.add(item);
}

export function loadCompiledFile(file: CompiledFile): void {
  notingAdditions(() => loadCompiled(file, wrapAsFunctionBody(file)));
}
