// Systems that are published as npm packages.

import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readIfPossible } from './digest.ts';
import { findDefinitions } from './search.ts';

const PACKAGE_DEPTH = 4;
const RUNTIME_FIELDS = ['dependencies', 'optionalDependencies', 'peerDependencies'];

function dependencyNames(directory: string, fields: readonly string[]): string[] {
  try {
    const manifest = JSON.parse(String(readIfPossible(join(directory, 'package.json'))));
    return fields.flatMap((field) => Object.keys(manifest[field] ?? {}));
  } catch {
    return [];
  }
}

/** As Node finds it. Links are resolved, since pnpm puts a package's own beside its real folder. */
function installedPackage(name: string, from: string): string | undefined {
  for (let directory = from; ; directory = dirname(directory)) {
    const candidate = join(directory, 'node_modules', name);
    if (existsSync(candidate)) return realpathSync.native(candidate);
    if (dirname(directory) === directory) return undefined;
  }
}

/**
 * Each system's name with its .asd file. The nearest dependency wins. A project may have thousands
 * of packages, so unless `isThorough`, only those that have systems are asked for their dependencies.
 */
export function findNpmDefinitions(project: string, isThorough: boolean): Map<string, string> {
  const definitions = new Map<string, string>();
  const packages = new Set<string>();
  const addDependencies = (directory: string, fields: readonly string[]): void => {
    for (const name of dependencyNames(directory, fields)) {
      const installed = name === 'conscribe' ? undefined : installedPackage(name, directory);
      if (installed !== undefined) packages.add(installed);
    }
  };
  addDependencies(project, [...RUNTIME_FIELDS, 'devDependencies']);
  for (const directory of packages) {
    const found = findDefinitions(directory, PACKAGE_DEPTH, []);
    for (const [name, path] of found) if (!definitions.has(name)) definitions.set(name, path);
    if (isThorough || found.size > 0) addDependencies(directory, RUNTIME_FIELDS);
  }
  return definitions;
}
