import {
  concatenateCode,
  countLines,
  type MappedCode,
  type Mapping,
} from '../output/mapped-code.ts';
import type { StartupCode } from './catalog.ts';
import type { CompiledFile } from './compiled-file.ts';
import { type HostImport, hostImportsOf, inLibraryOrder, type Library } from './library.ts';
import { callOf, type LinkInputs, Reachability } from './reachability.ts';

export type Target = 'node' | 'browser';

export interface LinkOptions {
  readonly target: Target;
  readonly allowsEval: boolean;
  /** Runs first, when only the library has been initialized. It may `return`. */
  readonly prologue?: StartupCode;
  /** An expression for the URL that a file is to take itself to be loaded from. */
  readonly locationOf: (file: CompiledFile) => string;
}

export interface LinkedProgram {
  /** Bindings that the code expects to find around it. */
  readonly hostImports: readonly HostImport[];
  /** The library's part of the program. */
  readonly libraryText: string;
  /** The rest, which must follow it in the same function. */
  readonly body: MappedCode;
  readonly reachability: Reachability;
}

/** What source maps call the library's part of a program. */
export const RUNTIME_SOURCE = 'conscribe:runtime';

const NEEDS_NODE_FILES = ['$defaultPathnameDefaults', 'hostFiles', 'runProgram'];

export function linkProgram(
  inputs: LinkInputs,
  files: readonly CompiledFile[],
  { target, allowsEval, prologue, locationOf }: LinkOptions,
): LinkedProgram {
  const reachability = new Reachability(inputs, files, { isWholeProgram: true, allowsEval });
  const host = [prologue ?? [], target === 'node' ? callOf('startNodeProgram') : []].flat();
  reachability.link([...host.flatMap((part) => part.runtime), 'asLoadedFile'], 'every program');
  reachability.analyze();
  const { readsLoadPathname } = reachability;
  if (readsLoadPathname) reachability.link(['bindLoadPathname'], 'the symbol *load-pathname*');
  const fileUse = NEEDS_NODE_FILES.map((name) => reachability.reasonForReaching(name)).find(
    Boolean,
  );
  if (target === 'node' && fileUse !== undefined) {
    reachability.link(['installNodeFiles'], fileUse);
    host.push(callOf('installNodeFiles'));
  }

  const { library } = inputs;
  const startup = [...host, ...reachability.startup];
  const kept = files.map((file) => [
    ...(readsLoadPathname ? [callOf('bindLoadPathname', locationOf(file))] : []),
    ...file.chunks.filter((chunk) => reachability.chunks.has(chunk)),
  ]);
  const names = ['asLoadedFile', ...[...startup, ...kept.flat()].flatMap((part) => part.runtime)];
  const body = concatenateCode([
    `{\n${exportAliases(library, new Set(names))}`,
    ...startup,
    ...kept.flatMap((chunks) => ['asLoadedFile(() => {\n', ...chunks, '});\n']),
    '}\n',
  ]);
  const indices = inLibraryOrder(reachability.declarations.keys());
  const libraryText = indices.map((index) => library.declaration(index).code).join('');
  return { hostImports: hostImportsOf(library, indices), libraryText, body, reachability };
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
export function programStatement({ libraryText, body }: LinkedProgram): MappedCode {
  const mappings = Array.from(
    { length: countLines(libraryText) },
    (_, line): Mapping => [line, 0, RUNTIME_SOURCE, line, 0],
  );
  return concatenateCode(['(function () {\n', { code: libraryText, mappings }, body, '})();\n']);
}
