// Puts the JavaScript modules that a program imports into it, and minifies it.

import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { BuildFailure, Plugin } from 'esbuild';
import type { ProgramImport, Target } from '../../backend/linker/program.ts';
import { inlineMapComment, type SourceMap } from '../../backend/output/source-map.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { importedFile } from '../../runtime-js/host/node/imported-file.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import { withoutCommentOpeners } from './comment-openers.ts';
import type { CodeWithMap } from './edits.ts';

export interface Bundle extends CodeWithMap {
  /** The absolute paths of the JavaScript files in it. */
  readonly inputs: readonly string[];
  /** The style sheets that it imports, joined. */
  readonly styles?: string;
}

export interface BundleOptions {
  readonly imports: readonly ProgramImport[];
  readonly outFile: string;
  readonly target: Target;
  readonly minify: boolean;
  /** Names of properties that the linked code does not need to keep. */
  readonly renamable: readonly string[];
}

const NUMBERED = 'conscribe-numbered:';

/** CommonJS packages load Node's modules with `require`, which an ES module lacks. */
const REQUIRE_BANNER =
  'import { createRequire as createRequire$ } from "node:module"; const require = createRequire$(import.meta.url);';

/** What a style sheet refers to goes into it, so that it can be moved with the module. */
const EMBEDDED = 'avif gif jpeg jpg otf png svg ttf webp woff woff2'.split(' ');

function isExternal({ specifier, kind }: ProgramImport['imported'], target: Target): boolean {
  if (kind === 'meta' || kind === 'computed') return true;
  return target === 'node' ? isBuiltin(specifier) : /^https?:/.test(specifier);
}

/** What the unbundled code calls an import. Each is resolved from its own source file. */
export function specifierBeforeBundling(
  { imported }: ProgramImport,
  index: number,
  target: Target,
): string {
  return isExternal(imported, target) ? imported.specifier : `${NUMBERED}${index}`;
}

function importFailure({ imported, file }: ProgramImport, reason: string): ConscribeError {
  const { line, column, specifier } = imported;
  return new ConscribeError(`Cannot import "${specifier}": ${reason}`, {
    file: file.name,
    line,
    column,
  });
}

function resolvingImports(imports: readonly ProgramImport[]): Plugin {
  return {
    name: 'conscribe',
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${NUMBERED}`) }, async ({ path, kind }) => {
        const request = imports[Number(path.slice(NUMBERED.length))];
        const resolveDir = dirname(resolve(request.file.name));
        const { specifier } = request.imported;
        const name = importedFile(specifier, request.file.name) ?? specifier;
        const found = await build.resolve(name, { kind, resolveDir });
        if (found.errors.length > 0)
          throw importFailure(request, 'there is no such module for this target.');
        return found;
      });
    },
  };
}

function describeFailure(
  { errors: [error] }: BuildFailure,
  imports: readonly ProgramImport[],
  folder: string,
): Error {
  const { detail, text, location } = error;
  if (detail instanceof ConscribeError) return detail;
  const index = new RegExp(`"${NUMBERED}(\\d+)"`).exec(location?.lineText ?? '')?.[1];
  if (index !== undefined) return importFailure(imports[Number(index)], `${text}.`);
  if (!location) return new ConscribeError(text);
  const file = relative('', resolve(folder, location.file));
  return new ConscribeError(text, { file, line: location.line, column: location.column + 1 });
}

function importsModules({ imports, target }: BundleOptions): boolean {
  return imports.some(({ imported }) => !isExternal(imported, target));
}

export async function bundle(linked: Bundle, options: BundleOptions): Promise<Bundle> {
  const { imports, outFile, target, minify, renamable } = options;
  const hasModules = importsModules(options);
  if (!hasModules && !minify) return linked;
  const { build } = await import('esbuild');
  // esbuild would resolve the sources' URLs, so it sees only their indices.
  const { sources, sourcesContent = [] } = linked.map;
  const numbered = {
    ...linked.map,
    sources: sources.map((_, index) => `${NUMBERED}${index}`),
    sourcesContent: sources.map(() => ''),
  };
  // The paths in its comments are then the same wherever the command is run.
  const folder = locationOf(dirname(outFile));
  const outfile = join(folder, basename(outFile));
  const { outputFiles, metafile } = await build({
    absWorkingDir: folder,
    stdin: { contents: linked.code + inlineMapComment(numbered) },
    outfile,
    bundle: hasModules,
    platform: target,
    plugins: [resolvingImports(imports)],
    banner: { js: hasModules && target === 'node' ? REQUIRE_BANNER : '' },
    minify,
    // An imported module may mean something else by the same name.
    mangleProps:
      renamable.length > 0 && !hasModules ? new RegExp(`^(${renamable.join('|')})$`) : undefined,
    format: 'esm',
    target: 'es2022',
    supported: { 'inline-script': true, 'import-attributes': true },
    loader: Object.fromEntries(EMBEDDED.map((type) => [`.${type}`, 'dataurl'])),
    sourcemap: 'external',
    metafile: true,
    write: false,
    logLevel: 'silent',
  }).catch((failure) => {
    throw 'errors' in failure ? describeFailure(failure, imports, folder) : failure;
  });
  const textOf = (path: string) => outputFiles.find((file) => file.path === path)?.text as string;
  const map: Required<SourceMap> = JSON.parse(textOf(`${outfile}.map`));
  for (const [at, source] of map.sources.entries()) {
    if (!source.startsWith(NUMBERED)) continue;
    const index = Number(source.slice(NUMBERED.length));
    map.sources[at] = sources[index];
    map.sourcesContent[at] = sourcesContent[index];
  }
  const inputs = Object.keys(metafile.inputs).filter((path) => path !== '<stdin>');
  const bundled = await withoutCommentOpeners({ code: textOf(outfile), map });
  const styles = outputFiles.find(
    (file) => file.path !== outfile && file.path.endsWith('.css'),
  )?.text;
  return { ...bundled, styles, inputs: inputs.map((path) => resolve(folder, path)) };
}
