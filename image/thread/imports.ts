import { Module } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { importedFile, importMetaOf } from '../../runtime-js/host/node/imported-file.ts';
import { formatFailure } from '../protocol/failure.ts';
import type { FileImport } from '../protocol/jobs.ts';

type Namespace = Record<string, unknown>;

type Attributes = FileImport['attributes'];
type Importer = (specifier: string, options: { with?: Attributes }) => Promise<Namespace>;

/** `import()` as a module at `path` has it. Node 20 has no stable way to resolve from elsewhere. */
function importerAt(path: string): Importer {
  const holder = new Module(path) as Module & { _compile(code: string, path: string): void };
  holder._compile('module.exports = (specifier, options) => import(specifier, options);', path);
  return holder.exports;
}

async function importFrom(
  file: string,
  specifier: string,
  attributes: Attributes,
): Promise<Namespace> {
  const path = importedFile(specifier, file);
  // There is no page for a style sheet to apply to.
  if (path?.endsWith('.css')) return {};
  const url = path === undefined ? specifier : pathToFileURL(path).href;
  return importerAt(resolve(file))(url, attributes ? { with: attributes } : {});
}

async function namespaceOf({
  file,
  specifier,
  name,
  attributes,
  kind,
}: FileImport): Promise<unknown> {
  if (kind === 'meta') return importMetaOf(file);
  if (kind !== undefined) return (wanted: string) => importFrom(file, wanted, attributes);
  const module = await importFrom(file, specifier, attributes);
  const namespace = attributes?.type === 'json' ? { ...Object(module.default), ...module } : module;
  if (name === undefined || name === '*' || name in namespace) return namespace;
  throw new Error(`it does not export "${name}".`);
}

/** Loads modules in order. The promise is rejected with a located message. */
export async function importNamespaces(imports: readonly FileImport[]): Promise<unknown[]> {
  const namespaces: unknown[] = [];
  for (const imported of imports) {
    try {
      namespaces.push(await namespaceOf(imported));
    } catch (error) {
      const message = `Cannot import "${imported.specifier}": ${(error as Error)?.message ?? error}`;
      throw formatFailure({ message, position: imported });
    }
  }
  return namespaces;
}
