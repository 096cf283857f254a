import { basename, dirname, relative, resolve } from 'node:path';
import { wrapAsModule } from '../../backend/output/module.ts';
import { encodeSourceMap, type SourceMap } from '../../backend/output/source-map.ts';
import { readSources } from '../../image/disk/files.ts';
import type { Compilation } from '../../image/protocol/jobs.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import { resultOfJob } from '../jobs/perform.ts';
import { namesToKeep } from '../linking/closed.ts';
import { readLinkInputs } from '../linking/inputs.ts';
import { withoutUnusedSupport } from '../linking/systems.ts';
import type { PluginOptions } from '../options.ts';
import { relativeSpecifier } from '../output/emit.ts';

export const LISP_FILE = /\.(lisp|lsp|cl)$/;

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

/** Compiles the Lisp files that JavaScript imports. A file is the same by whichever link it is named. */
export class ModuleCompiler {
  private readonly sharedFiles: string[];
  private readonly systems: readonly string[];
  private readonly asSbcl: readonly string[];
  private readonly tailCalls: boolean;
  private readonly allowsEval: boolean;
  private readonly keep: readonly string[] | undefined;
  private readonly systemCompilations = new Map<string, Promise<Compilation>>();
  private sharedCompilation: Promise<Compilation> | undefined;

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
    this.sharedCompilation = undefined;
    this.systemCompilations.clear();
  }

  /** The file and those that are compiled with it, in order. */
  filesFor(path: string): string[] {
    const isShared = this.sharedFiles.map(locationOf).includes(locationOf(path));
    return isShared ? this.sharedFiles : [...this.sharedFiles, path];
  }

  async compile(path: string, naming: Naming): Promise<LispModule> {
    const { files, inputs } = await this.compilationWith(path);
    const index = files.map(({ name }) => locationOf(name)).indexOf(locationOf(path));
    const previous = index === 0 ? [] : [relative(dirname(path), files[index - 1].name)];
    const dependencies = previous.map((each) => naming.specifier(relativeSpecifier(each)));
    const options = {
      label: basename(path),
      dependencies,
      allowsEval: this.allowsEval,
      isClosed: this.keep !== undefined,
    };
    const module = wrapAsModule(readLinkInputs(), files[index], options);
    const map = encodeSourceMap(module, files, (name) => naming.source(resolve(name)));
    return { code: module.code, map, inputs };
  }

  /** A module imports the files of its systems, which were compiled along with it. */
  private compilationWith(path: string): Promise<Compilation> {
    const known = this.systemCompilations.get(locationOf(path));
    if (known !== undefined) return known;
    const paths = this.filesFor(path);
    if (paths !== this.sharedFiles) return this.start(paths);
    this.sharedCompilation ??= this.start(paths);
    return this.sharedCompilation;
  }

  private async start(paths: string[]): Promise<Compilation> {
    const { systems, asSbcl, tailCalls, allowsEval, keep } = this;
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
    for (const { name, system } of files) {
      if (system !== undefined)
        this.systemCompilations.set(locationOf(name), Promise.resolve(compilation));
    }
    return compilation;
  }
}
