import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { hooks } from '../../core/index.ts';
import { errorCode, loadLazily } from './descriptors.ts';
import { importedFile } from './imported-file.ts';

/** Only another process can resolve, without waiting, a package that offers itself to `import` alone. */
function resolveAsImport(specifier: string, importer: string): string {
  const script = 'process.stdout.write(import.meta.resolve(process.argv[1]))';
  const args = ['--input-type=module', '--eval', script, specifier];
  const options = { cwd: dirname(importer), encoding: 'utf8', stdio: 'pipe' } as const;
  return fileURLToPath(
    loadLazily('node:child_process').execFileSync(process.execPath, args, options),
  );
}

/** The namespace that `import` would give in the file `importer`. */
function requireNodeModule(specifier: string, importer: string): Record<string, unknown> {
  const path = resolve(importer);
  // There is no page for a style sheet to apply to.
  if (importedFile(specifier, path)?.endsWith('.css')) return {};
  const load = createRequire(path);
  let loaded: Record<string, unknown>;
  try {
    loaded = load(importedFile(specifier, path) ?? specifier);
  } catch (error) {
    if (errorCode(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    loaded = load(resolveAsImport(specifier, path));
  }
  return types.isModuleNamespaceObject(loaded) ? loaded : { ...loaded, default: loaded };
}

export function installNodeModules(): void {
  hooks.requireModule = requireNodeModule;
}
