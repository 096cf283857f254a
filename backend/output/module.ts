import type { ChunkImport } from '../chunks.ts';
import type { CompiledFile } from '../linker/compiled-file.ts';
import type { LibraryName } from '../linker/library-names.ts';
import { type LinkInputs, Reachability } from '../linker/reachability.ts';
import {
  exportDeclaration,
  exportsOf,
  importDeclaration,
  importsOf,
  readerDeclaration,
  type SpecifierOf,
} from './es-bindings.ts';
import { safeJson } from './literals.ts';
import { concatenateCode, type MappedCode } from './mapped-code.ts';

export interface ModuleOptions {
  /** What messages call the source file. */
  readonly label: string;
  /** Specifiers of the modules to load first. */
  readonly dependencies: readonly string[];
  readonly allowsEval: boolean;
  readonly isClosed?: boolean;
  /** How it reaches the runtime and the compiler, if not by the package's name. */
  readonly library?: { readonly runtime: string; readonly compiler: string };
  /** By default a specifier stays as it was written. */
  readonly specifierOf?: SpecifierOf;
}

const BY_NAME = { runtime: 'conscribe/runtime', compiler: 'conscribe/runtime/compiler' };

/** Wraps a file as an ES module that links against the shared runtime. */
export function wrapAsModule(
  inputs: LinkInputs,
  file: CompiledFile,
  { label, dependencies, allowsEval, isClosed, library = BY_NAME, specifierOf }: ModuleOptions,
): MappedCode {
  const reachability = new Reachability(inputs, [file], {
    isWholeProgram: false,
    allowsEval,
    isClosed,
  });
  reachability.analyze();
  const { startup, linksCompiler, variables } = reachability;
  const used = new Set([...startup, ...file.chunks].flatMap((part) => part.runtime));
  used.delete('installEvaluator');
  const taken = new Set([...used, ...file.chunks.flatMap((chunk) => chunk.declares)]);
  const runtime = unusedName('runtime', taken);
  const mark = unusedName('fileBindings', taken);
  const exported = (name: LibraryName): string => `${runtime}.${name}`;
  const checked = [
    safeJson(inputs.catalog.stamp),
    safeJson(label),
    ...[...variables].map(exported),
  ];
  const imports = importsOf(file);
  const localOf = ({ reader }: ChunkImport): string => `${reader}$`;
  // Through a namespace, a module that does not fit the runtime gets as far as saying so. And V8
  // calls a module's constants faster than its imports.
  return concatenateCode([
    `import * as ${runtime} from ${safeJson(library.runtime)};\n`,
    linksCompiler ? `import { installEvaluator } from ${safeJson(library.compiler)};\n` : '',
    ...dependencies.map((specifier) => `import ${safeJson(specifier)};\n`),
    ...imports.map((each) =>
      importDeclaration(each, localOf(each), specifierOf?.(each, file) ?? each.specifier),
    ),
    `${exported('requireRuntime')}(${checked.join(', ')});\n`,
    ...[...used].sort().map((name) => `const ${name} = ${exported(name)};\n`),
    ...imports.map((each) => readerDeclaration(each, localOf(each))),
    ...startup,
    `const ${mark} = ${exported('beginFile')}();\n`,
    reachability.readsLoadPathname ? `${exported('bindLoadPathname')}(import.meta.url);\n` : '',
    ...file.chunks,
    `${exported('unbindTo')}(${mark});\n`,
    ...exportsOf(file).map((each) => exportDeclaration(each, each.local)),
  ]);
}

function unusedName(name: string, taken: Set<string>): string {
  return taken.has(name) ? unusedName(`${name}_`, taken) : name;
}
