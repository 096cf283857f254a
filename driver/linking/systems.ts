// What linking does about systems, outside the image.

import { join, parse } from 'node:path';
import type { StartupCode } from '../../backend/linker/catalog.ts';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import { namesAnyPackage } from '../../backend/linker/provided.ts';
import { callOf, Reachability, type ReachOptions } from '../../backend/linker/reachability.ts';
import { withGuards } from '../../backend/linker/shaking/shake.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { packageRoot } from '../../image/disk/installation.ts';
import { readLinkInputs } from './inputs.ts';

/** Leaves out ASDF and UIOP unless code that the program can reach refers to their packages. */
export function withoutUnusedSupport(
  given: readonly CompiledFile[],
  options: ReachOptions,
): CompiledFile[] {
  const files = options.isWholeProgram ? withGuards(given, readLinkInputs().catalog) : given;
  const own = files.filter((file) => file.provides === undefined);
  const packages = [...new Set(files.flatMap((file) => file.provides ?? []))];
  const users = own.flatMap((file) =>
    file.chunks.filter((chunk) => namesAnyPackage(chunk, packages)),
  );
  if (users.length === 0) return own;
  const reachability = new Reachability(readLinkInputs(), own, options);
  reachability.analyze();
  const reached = users.filter((chunk) => reachability.chunks.has(chunk));
  // Each of them needs those before it.
  const last = files.findLastIndex(
    ({ provides }) => provides && reached.some((chunk) => namesAnyPackage(chunk, provides)),
  );
  return files.filter((file, index) => index <= last || file.provides === undefined);
}

export function systemsStartup(): StartupCode {
  return callOf('installSystems', safeJson(packageRoot()));
}

/** Where `compile` writes the systems' files. The last is named for `main`, so that it can be imported. */
export function systemModulePaths(
  files: readonly CompiledFile[],
  outDir: string,
  main: string | undefined,
): string[] {
  const taken = new Set<string>();
  const paths = files.flatMap(({ name, system }) => {
    if (system === undefined) return [];
    const stem = join(outDir, 'systems', system.replaceAll('..', '_'), parse(name).name);
    let path = `${stem}.mjs`;
    for (let count = 2; taken.has(path); count++) path = `${stem}-${count}.mjs`;
    taken.add(path);
    return [path];
  });
  if (main === undefined || paths.length === 0) return paths;
  return paths.with(-1, join(outDir, `${main.replaceAll('/', '-')}.mjs`));
}
