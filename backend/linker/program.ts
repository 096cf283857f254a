import type { ChunkExport, ChunkImport } from '../chunks.ts';
import { exportsOf, importsOf, readerDeclaration } from '../output/es-bindings.ts';
import { concatenateCode, countLines, type MappedCode } from '../output/mapped-code.ts';
import { MappingPacker } from '../output/mappings.ts';
import type { StartupCode } from './catalog.ts';
import type { CompiledFile } from './compiled-file.ts';
import { type HostImport, hostImportsOf, inLibraryOrder, type Library } from './library.ts';
import type { LibraryName } from './library-names.ts';
import { callOf, type LinkInputs, Reachability } from './reachability.ts';

export type Target = 'node' | 'browser';

export interface LinkOptions {
  readonly target: Target;
  readonly allowsEval: boolean;
  readonly isClosed?: boolean;
  /** Runs first, when only the library has been initialized. It may `return`. */
  readonly prologue?: StartupCode;
  /** Adds to the host's files those that are part of the program. */
  readonly embedded?: StartupCode;
  /** An expression for the import with this index, in place of a variable. */
  readonly readImport?: (imported: ChunkImport, index: number) => string;
  /** Code that lets the program load systems, and whether any program that evaluates gets it. */
  readonly systems?: { readonly startup: StartupCode; readonly isAlwaysWanted: boolean };
  /** An expression for the URL that a file is to take itself to be loaded from. */
  readonly locationOf: (file: CompiledFile) => string;
}

/** A binding that the program's code knows as `local`. */
export interface ProgramImport {
  readonly imported: ChunkImport;
  readonly file: CompiledFile;
  readonly local: string;
}

export interface LinkedProgram {
  /** What the files import. The code expects to find these around it too. */
  readonly imports: readonly ProgramImport[];
  /** Variables around the code, to which it assigns the files' exports. */
  readonly exports: readonly { readonly exported: ChunkExport; readonly local: string }[];
  /** Bindings that the code expects to find around it. */
  readonly hostImports: readonly HostImport[];
  /** The library's part of the program. */
  readonly libraryText: string;
  /** The rest, which must follow it in the same function. */
  readonly body: MappedCode;
  /** Whether that function must be async. */
  readonly awaits: boolean;
  readonly reachability: Reachability;
}

/** What source maps call the library's part of a program. */
export const RUNTIME_SOURCE = 'conscribe:runtime';

const NEEDS_NODE_FILES: readonly LibraryName[] = [
  '$defaultPathnameDefaults',
  'hostFiles',
  'runProgram',
];

interface Scope {
  readonly start: string;
  readonly end: string;
  readonly runtime: readonly LibraryName[];
}

/** The code around each file. */
const FILE_SCOPE: Scope = {
  start: 'asLoadedFile((file$mark) => {\n',
  end: '});\n',
  runtime: ['asLoadedFile'],
};

/** The same without a function, which a top-level `await` could not be in. */
const AWAITING_SCOPE: Scope = {
  start: '{\nconst file$mark = beginFile();\n',
  end: 'unbindTo(file$mark);\n}\n',
  runtime: ['beginFile', 'unbindTo'],
};

export function linkProgram(
  inputs: LinkInputs,
  files: readonly CompiledFile[],
  {
    target,
    allowsEval,
    isClosed,
    prologue,
    embedded,
    systems,
    locationOf,
    readImport,
  }: LinkOptions,
): LinkedProgram {
  const reachability = new Reachability(inputs, files, {
    isWholeProgram: true,
    allowsEval,
    isClosed,
    isForBrowser: target === 'browser',
  });
  const host = [prologue ?? [], target === 'node' ? callOf('startNodeProgram') : []].flat();
  reachability.link([...host.flatMap((part) => part.runtime), 'asLoadedFile'], 'every program');
  reachability.analyze();
  const mayLoadSystems =
    systems?.isAlwaysWanted ||
    reachability.mentions('require') ||
    reachability.mentions('%compile-component');
  const support =
    systems && target === 'node' && reachability.linksCompiler && mayLoadSystems
      ? [systems.startup]
      : [];
  reachability.link(
    support.flatMap((part) => part.runtime),
    'loading systems',
  );
  const { readsLoadPathname } = reachability;
  if (readsLoadPathname) reachability.link(['bindLoadPathname'], 'the symbol *load-pathname*');
  const installIfReached = (installer: LibraryName, users: readonly LibraryName[]): void => {
    const reason = users.map((name) => reachability.reasonForReaching(name)).find(Boolean);
    if (target !== 'node' || reason === undefined) return;
    reachability.link([installer], reason);
    host.push(callOf(installer));
  };
  installIfReached('installNodeInput', ['consoleInput']);
  installIfReached('installNodeSystemCalls', ['systemCall']);
  installIfReached('installNodeFiles', NEEDS_NODE_FILES);
  if (embedded) {
    reachability.link(embedded.runtime, "a system's data files");
    host.push(embedded);
  }
  installIfReached('installNodeModules', ['importOnDemand']);

  const { library } = inputs;
  const startup = [...host, ...reachability.startup, ...support];
  const imports = files
    .flatMap((file) => importsOf(file).map((imported) => ({ imported, file })))
    .map((each, index) => ({
      ...each,
      local: readImport?.(each.imported, index) ?? `import$${index}`,
    }));
  const exports = files
    .flatMap((file) => exportsOf(file).map((exported) => ({ exported, file })))
    .map((each, index) => ({ ...each, local: `export$${index}` }));
  const plain = (code: string): StartupCode => ({ code, runtime: [] });
  const kept = files.map((file) => [
    ...(file.continuesScope ? [callOf('beginNextFile', 'file$mark')] : []),
    ...imports
      .filter((each) => each.file === file)
      .map(({ imported, local }) => plain(readerDeclaration(imported, local))),
    ...(readsLoadPathname ? [callOf('bindLoadPathname', locationOf(file))] : []),
    ...file.chunks.filter((chunk) => reachability.chunks.has(chunk)),
    ...exports
      .filter((each) => each.file === file)
      .map(({ exported, local }) => plain(`${local} = ${exported.local};\n`)),
  ]);
  if (files.some((file) => file.continuesScope))
    reachability.link(['beginNextFile'], 'every program');
  const awaits = kept.flat().some(({ runtime }) => runtime.includes('pauseFile'));
  const scope = awaits ? AWAITING_SCOPE : FILE_SCOPE;
  const names: LibraryName[] = [
    ...scope.runtime,
    ...[...startup, ...kept.flat()].flatMap((part) => part.runtime),
  ];
  const body = concatenateCode([
    `{\n${exportAliases(library, new Set(names))}`,
    ...startup,
    ...withoutRepeatedSetup(kept).flatMap((chunks, index) => {
      const opens = !files[index].continuesScope;
      const closes = !files[index + 1]?.continuesScope;
      if (chunks.length === 0 && opens && closes) return [];
      return [opens ? scope.start : '', ...chunks, closes ? scope.end : ''];
    }),
    '}\n',
  ]);
  const indices = inLibraryOrder(reachability.declarations.keys());
  const libraryText = indices.map((index) => library.declaration(index).code).join('');
  const hostImports = hostImportsOf(library, indices);
  return { imports, exports, hostImports, libraryText, body, awaits, reachability };
}

/** Each file installs function cells for itself, and in one program the first is enough. */
function withoutRepeatedSetup<Part extends StartupCode>(files: Part[][]): Part[][] {
  const isSetup = ({ runtime }: Part): boolean =>
    runtime.length === 1 && runtime[0] === 'installFunctionCells';
  const first = files.flat().find(isSetup);
  return files.map((parts) => parts.filter((part) => part === first || !isSetup(part)));
}

/** Inside the library, an export has another name if an earlier declaration had taken its own. */
function exportAliases(library: Library, names: Set<string>): string {
  return [...names]
    .filter((name) => library.exports[name][1] !== name)
    .map((name) => `const ${name} = ${library.exports[name][1]};\n`)
    .join('');
}

/**
 * A statement that runs the program. V8 takes a function's variables that are never assigned for
 * constants, which it does not do for a module's.
 */
export function programStatement({ libraryText, body, awaits }: LinkedProgram): MappedCode {
  const packer = new MappingPacker();
  const lineCount = countLines(libraryText);
  for (let line = 0; line < lineCount; line++) packer.add(line, 0, RUNTIME_SOURCE, line, 0);
  const library = { code: libraryText, mappings: packer.finish() };
  const start = awaits ? 'await (async function () {\n' : '(function () {\n';
  return concatenateCode([start, library, body, '})();\n']);
}
