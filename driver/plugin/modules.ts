import { createHash } from 'node:crypto';
import { basename, dirname, relative, resolve } from 'node:path';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import { wrapAsModule } from '../../backend/output/module.ts';
import { encodeSourceMap, type SourceMap } from '../../backend/output/source-map.ts';
import { readSources } from '../../image/disk/files.ts';
import { distPath } from '../../image/disk/installation.ts';
import type { Compilation } from '../../image/protocol/jobs.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import { resultOfJob } from '../jobs/perform.ts';
import { namesToKeep } from '../linking/closed.ts';
import { readLinkInputs } from '../linking/inputs.ts';
import { withoutUnusedSupport } from '../linking/systems.ts';
import type { PluginOptions } from '../options.ts';
import { relativeSpecifier } from '../output/emit.ts';
import type { ModuleId } from './ids.ts';

const EMPTY_MAP: SourceMap = { version: 3, sources: [], names: [], mappings: '' };

export interface LispModule {
  readonly code: string;
  readonly map: SourceMap;
  /** The files whose change makes it stale. */
  readonly inputs: readonly string[];
}

/** How a module names other files, which Node takes for URLs and bundlers for paths. */
export interface Naming {
  /** For the map, from an absolute path. */
  source(path: string): string;
  /** For an import, from a relative path. */
  specifier(path: string): string;
}

/** Generated files have one name whatever systems they were made for, so a query tells them apart. */
function queryOf({ system, chunks }: CompiledFile): string {
  if (system !== 'program') return '';
  const hash = createHash('sha256').update(chunks.map(({ code }) => code).join(''));
  return `?for=${hash.digest('hex').slice(0, 12)}`;
}

function keyOf(path: string, query: string): string {
  return locationOf(path) + (/for=\w{12}/.exec(query)?.[0] ?? '');
}

const keyOfFile = (file: CompiledFile): string => keyOf(file.name, queryOf(file));

/** Compiles the Lisp files that JavaScript imports. A file is the same by whichever link it is named. */
export class ModuleCompiler {
  private readonly sharedFiles: string[];
  private readonly systems: readonly string[];
  private readonly asSbcl: readonly string[];
  private readonly tailCalls: boolean;
  private readonly allowsEval: boolean;
  private readonly keep: readonly string[] | undefined;
  /** By the key of each file in them. One compilation serves all the files that it took in. */
  private compilations = new Map<string, Promise<Compilation>>();
  /** For each file of a system, a file that needs it. It cannot be compiled without one. */
  private readonly users = new Map<string, string>();

  constructor({
    files = [],
    systems = [],
    asSbcl = [],
    tailCalls = false,
    eval: allowsEval = true,
    ...closedOptions
  }: PluginOptions) {
    this.sharedFiles = files.map((file) => resolve(file));
    this.systems = systems;
    this.asSbcl = asSbcl;
    this.tailCalls = tailCalls;
    this.allowsEval = allowsEval;
    this.keep = namesToKeep(closedOptions);
  }

  forgetResults(): void {
    // A compilation that is under way keeps the old map, so its stale files are not found.
    this.compilations = new Map();
  }

  /** The file and those that are compiled with it, in order. */
  filesFor(path: string): string[] {
    const isShared = this.sharedFiles.map(locationOf).includes(locationOf(path));
    return isShared ? this.sharedFiles : [...this.sharedFiles, path];
  }

  async compile({ path, query }: ModuleId, naming: Naming): Promise<LispModule> {
    const key = keyOf(path, query);
    const compilation = await this.compilationFor(this.users.get(key) ?? path, key);
    const { files, needs = {} } = compilation;
    const file = files.find((each) => keyOfFile(each) === key);
    // The file that needed it has changed, and no longer does.
    if (file === undefined) return { code: 'export {};\n', map: EMPTY_MAP, inputs: [] };
    const specifierOf = (target: string) =>
      naming.specifier(relativeSpecifier(relative(dirname(path), target)));
    const dependencies = this.dependenciesOf(file, compilation).map(
      (each) => specifierOf(each.name) + queryOf(each),
    );
    const library = {
      runtime: specifierOf(distPath('own-runtime.mjs')),
      compiler: specifierOf(distPath('runtime-compiler.mjs')),
    };
    const options = {
      label: basename(path),
      dependencies,
      library,
      allowsEval: this.allowsEval,
      isClosed: this.keep !== undefined,
    };
    const module = wrapAsModule(readLinkInputs(), file, options);
    const map = encodeSourceMap(module, files, (name) => naming.source(resolve(name)));
    const own = new Set(Object.keys(needs).map(locationOf));
    const isInput = (input: string) => file.system === undefined || !own.has(locationOf(input));
    return { code: module.code, map, inputs: compilation.inputs.filter(isInput) };
  }

  /**
   * A system's file imports nothing, since other files may want it among other systems. Each of the
   * project's files imports all that it needs, in order.
   */
  private dependenciesOf(file: CompiledFile, { files, needs = {} }: Compilation): CompiledFile[] {
    if (file.system !== undefined) return [];
    const shared = this.sharedFiles.map(locationOf);
    const isNeeded = ({ name, system, provides }: CompiledFile): boolean =>
      provides !== undefined ||
      system === 'program' ||
      needs[file.name].includes(name) ||
      shared.includes(locationOf(name));
    return files.slice(0, files.indexOf(file)).filter(isNeeded);
  }

  private compilationFor(path: string, key: string): Promise<Compilation> {
    const paths = this.filesFor(path);
    const mainKey = keyOf(paths[paths.length - 1], '');
    const known = this.compilations.get(key) ?? this.compilations.get(mainKey);
    if (known !== undefined) return known;
    const { compilations } = this;
    const started = this.start(paths);
    compilations.set(mainKey, started);
    // What was missing may be there by the next request, with no change to a watched file.
    started.catch(() => compilations.delete(mainKey));
    return started;
  }

  private async start(paths: string[]): Promise<Compilation> {
    const { systems, asSbcl, tailCalls, allowsEval, keep, compilations } = this;
    const result = await resultOfJob({
      kind: 'compile',
      input: readSources(paths),
      systems,
      asSbcl,
      tailCalls,
      keep,
    });
    const files = withoutUnusedSupport(result.files, { isWholeProgram: false, allowsEval });
    const compilation = { ...result, files };
    for (const file of files) {
      const key = keyOfFile(file);
      if (file.system !== undefined) this.users.set(key, paths[paths.length - 1]);
      if (!compilations.has(key)) compilations.set(key, Promise.resolve(compilation));
    }
    return compilation;
  }
}
