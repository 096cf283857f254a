import { basename, dirname, relative, resolve } from 'node:path';
import { wrapAsModule } from '../../backend/output/module.ts';
import { encodeSourceMap, type SourceMap } from '../../backend/output/source-map.ts';
import type { PluginOptions } from '../commands/options.ts';
import { readSources } from '../files.ts';
import { readLinkInputs } from '../installation.ts';
import { type Compilation, resultOfJob } from '../jobs.ts';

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
  private readonly allowsEval: boolean;
  private sharedCompilation: Promise<Compilation> | undefined;

  constructor({ files = [], eval: allowsEval = true }: PluginOptions) {
    this.sharedFiles = files.map((file) => resolve(file));
    this.allowsEval = allowsEval;
  }

  forgetResults(): void {
    this.sharedCompilation = undefined;
  }

  /** The file and those that are compiled with it, in order. */
  filesFor(path: string): string[] {
    return this.sharedFiles.includes(path) ? this.sharedFiles : [...this.sharedFiles, path];
  }

  /** `nameSource` gives the name by which the map refers to a path. */
  async compile(path: string, nameSource: (path: string) => string): Promise<LispModule> {
    const paths = this.filesFor(path);
    const { files, inputs } = await this.compilationOf(paths);
    const index = paths.indexOf(path);
    const dependencies = index === 0 ? [] : [relativeSpecifier(path, paths[index - 1])];
    const options = { label: basename(path), dependencies, allowsEval: this.allowsEval };
    const module = wrapAsModule(readLinkInputs(), files[index], options);
    const map = encodeSourceMap(module, files, (name) => nameSource(resolve(name)));
    return { code: module.code, map, inputs };
  }

  private compilationOf(paths: string[]): Promise<Compilation> {
    const start = () => resultOfJob({ kind: 'compile', input: readSources(paths) });
    if (paths !== this.sharedFiles) return start();
    this.sharedCompilation ??= start();
    return this.sharedCompilation;
  }
}

function relativeSpecifier(importer: string, imported: string): string {
  return `./${relative(dirname(importer), imported).replaceAll('\\', '/')}`;
}
