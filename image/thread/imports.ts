import { Module } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { importedFile } from '../../runtime-js/host/node/imported-file.ts';
import { formatFailure } from '../protocol/failure.ts';
import type { FileImport } from '../protocol/jobs.ts';

type Namespace = Record<string, unknown>;

/** `import()` as a module at `path` has it. Node 20 has no stable way to resolve from elsewhere. */
function importerAt(path: string): (specifier: string) => Promise<Namespace> {
  const holder = new Module(path) as Module & { _compile(code: string, path: string): void };
  holder._compile('module.exports = (specifier) => import(specifier);', path);
  return holder.exports;
}

/** Loads modules in order. The promise is rejected with a located message. */
export async function importNamespaces(imports: readonly FileImport[]): Promise<Namespace[]> {
  const namespaces: Namespace[] = [];
  for (const { specifier, name, ...position } of imports) {
    try {
      const path = importedFile(specifier, position.file);
      const url = path === undefined ? specifier : pathToFileURL(path).href;
      const namespace = await importerAt(resolve(position.file))(url);
      if (name !== undefined && name !== '*' && !(name in namespace)) {
        throw new Error(`it does not export "${name}".`);
      }
      namespaces.push(namespace);
    } catch (error) {
      const message = `Cannot import "${specifier}": ${(error as Error)?.message ?? error}`;
      throw formatFailure({ message, position });
    }
  }
  return namespaces;
}
