import { basename, dirname, relative, resolve } from 'node:path';
import { wrapAsModule } from '../../backend/output/module.ts';
import { encodeSourceMap, type SourceMap } from '../../backend/output/source-map.ts';
import { readSources } from '../../image/disk/files.ts';
import type { Compilation } from '../../image/protocol/jobs.ts';
import { resultOfJob } from '../jobs/perform.ts';
import { readLinkInputs } from '../linking/inputs.ts';
import { withoutUnusedSupport } from '../linking/systems.ts';
import type { PluginOptions } from '../options.ts';

export const LISP_FILE = /\.(lisp|lsp|cl)$/;

export interface LispModule {
  readonly code: string;
  readonly map: SourceMap;
  /** The files whose change makes it stale. */
  readonly inputs: readonly string[];
}

/** Compiles the Lisp files that JavaScript imports. */
export class ModuleCompiler {
  private readonly sharedFiles: string[];
  private readonly systems: readonly string[];
  private readonly allowsEval: boolean;
  private readonly systemCompilations = new Map<string, Promise<Compilation>>();
  private sharedCompilation: Promise<Compilation> | undefined;

  constructor({ files = [], systems = [], eval: allowsEval = true }: PluginOptions) {
    this.sharedFiles = files.map((file) => resolve(file));
    this.systems = systems;
    this.allowsEval = allowsEval;
  }

  forgetResults(): void {
    this.sharedCompilation = undefined;
    this.systemCompilations.clear();
  }

  /** The file and those that are compiled with it, in order. */
  filesFor(path: string): string[] {
    return this.sharedFiles.includes(path) ? this.sharedFiles : [...this.sharedFiles, path];
  }

  /** `nameSource` gives the name by which the map refers to a path. */
  async compile(path: string, nameSource: (path: string) => string): Promise<LispModule> {
    const { files, inputs } = await this.compilationWith(path);
    const paths = files.map(({ name }) => resolve(name));
    const index = paths.indexOf(path);
    const dependencies = index === 0 ? [] : [relativeSpecifier(path, paths[index - 1])];
    const options = { label: basename(path), dependencies, allowsEval: this.allowsEval };
    const module = wrapAsModule(readLinkInputs(), files[index], options);
    const map = encodeSourceMap(module, files, (name) => nameSource(resolve(name)));
    return { code: module.code, map, inputs };
  }

  /** A module imports the files of its systems, which were compiled along with it. */
  private compilationWith(path: string): Promise<Compilation> {
    const known = this.systemCompilations.get(path);
    if (known !== undefined) return known;
    const paths = this.filesFor(path);
    if (paths !== this.sharedFiles) return this.start(paths);
    this.sharedCompilation ??= this.start(paths);
    return this.sharedCompilation;
  }

  private async start(paths: string[]): Promise<Compilation> {
    const { systems, allowsEval } = this;
    const result = await resultOfJob({ kind: 'compile', input: readSources(paths), systems });
    const files = withoutUnusedSupport(result.files, { isWholeProgram: false, allowsEval });
    const compilation = { ...result, files };
    for (const { name, system } of files) {
      if (system !== undefined)
        this.systemCompilations.set(resolve(name), Promise.resolve(compilation));
    }
    return compilation;
  }
}

function relativeSpecifier(importer: string, imported: string): string {
  return `./${relative(dirname(importer), imported).replaceAll('\\', '/')}`;
}
