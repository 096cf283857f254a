import { firstSourceLine } from '../output/mappings.ts';
import type { Catalog, StartupCode, Trigger } from './catalog.ts';
import {
  type CompiledChunk,
  type CompiledFile,
  isUserKey,
  type SymbolKey,
  setterKey,
} from './compiled-file.ts';
import { type Library, reachDeclarations } from './library.ts';
import type { LibraryName } from './library-names.ts';
import { threatenedWatches } from './watches.ts';

export interface LinkInputs {
  readonly library: Library;
  readonly catalog: Catalog;
}

export interface ReachOptions {
  /** If false, other code may use anything that the files define. */
  readonly isWholeProgram: boolean;
  readonly allowsEval: boolean;
  /** The program will never have a file system. */
  readonly isForBrowser?: boolean;
}

/** Works out which chunks and which library declarations a program can use. */
export class Reachability {
  readonly chunks = new Set<CompiledChunk>();
  /** The library's declarations, each with the reason why it was first reached. */
  readonly declarations = new Map<number, string>();
  /** Exports that must be initialized because the program mentions the symbols they define. */
  readonly variables = new Set<LibraryName>();
  linksCompiler = false;

  private readonly inputs: LinkInputs;
  private readonly files: readonly CompiledFile[];
  private readonly options: ReachOptions;
  private readonly reached = new Set<number>();
  /** Each symbol and directly used export, with the place that first had it. */
  private readonly symbols = new Map<SymbolKey, string>();
  private readonly used = new Map<LibraryName, string>();
  private readonly installers = new Set<LibraryName>();
  /** The symbols that the program has as data, and so could redefine. */
  private readonly data = new Set<SymbolKey>();
  private readonly functionLinks: StartupCode[] = [];
  private readonly definitions = new Map<SymbolKey, Owned[]>();
  private readonly declarers = new Map<CompiledFile, Map<string, Owned>>();
  private readonly pending: Owned[] = [];
  private omitsCompiler = false;
  private isOpen = false;

  constructor(inputs: LinkInputs, files: readonly CompiledFile[], options: ReachOptions) {
    this.inputs = inputs;
    this.files = files;
    this.options = options;
    for (const [index, file] of files.entries()) this.index(file, files[index - 1]);
  }

  /** Call it after linking whatever the host needs, so that this is blamed on the host. */
  analyze(): void {
    this.keepWhere((chunk) => !this.options.isWholeProgram || isRoot(chunk));
    let before: number;
    do {
      before = this.progress;
      for (let next = this.pending.pop(); next; next = this.pending.pop()) this.visit(next);
      this.applyTriggers();
      this.keepWatches();
    } while (this.progress !== before);
  }

  link(names: Iterable<LibraryName>, reason: string): void {
    const { library } = this.inputs;
    const roots = [...names].map((name) => library.exports[name][0]);
    for (const index of reachDeclarations(library, roots, this.reached)) {
      this.declarations.set(index, reason);
    }
  }

  reasonForReaching(name: LibraryName): string | undefined {
    return this.declarations.get(this.inputs.library.exports[name][0]);
  }

  mentions(key: SymbolKey): boolean {
    return this.symbols.has(key);
  }

  get readsLoadPathname(): boolean {
    return this.used.has('$loadPathname') || this.used.has('$loadTruename');
  }

  /** What has to run before the first file. */
  get startup(): StartupCode[] {
    if (this.linksCompiler) return [callOf(this.evaluatorInstaller)];
    const omitted = JSON.stringify(this.inputs.catalog.compilerFunctions);
    return [
      ...[...this.installers].map((name) => callOf(name)),
      ...this.functionLinks,
      ...(this.omitsCompiler ? [callOf('omitCompiler', omitted)] : []),
    ];
  }

  private get evaluatorInstaller(): LibraryName {
    return this.options.isForBrowser ? 'installBrowserEvaluator' : 'installEvaluator';
  }

  private get progress(): number {
    return this.chunks.size + this.reached.size + this.symbols.size;
  }

  private index(file: CompiledFile, previous: CompiledFile): void {
    const declarers = (file.continuesScope && this.declarers.get(previous)) || new Map();
    this.declarers.set(file, declarers);
    for (const chunk of file.chunks) {
      for (const name of chunk.declares) declarers.set(name, { file, chunk });
      if (chunk.defines === undefined) continue;
      const others = this.definitions.get(chunk.defines) ?? [];
      this.definitions.set(chunk.defines, [...others, { file, chunk }]);
    }
  }

  private keep(owned: Owned): void {
    if (this.chunks.has(owned.chunk)) return;
    this.chunks.add(owned.chunk);
    this.pending.push(owned);
  }

  private keepWhere(isWanted: (chunk: CompiledChunk) => boolean): void {
    for (const file of this.files.toReversed()) {
      for (const chunk of file.chunks.toReversed()) if (isWanted(chunk)) this.keep({ file, chunk });
    }
  }

  /** Without its watch a link stays empty, so the engine drops its tests, and we its fallback. */
  private keepWatches(): void {
    const mayChange = (key: SymbolKey) =>
      this.data.has(key) || (this.definitions.get(key)?.length ?? 0) > 1;
    for (const file of this.files) {
      for (const chunk of threatenedWatches(file.chunks, mayChange)) {
        const variable = this.declarers.get(file)?.get(chunk.watch?.variable as string);
        if (variable && this.chunks.has(variable.chunk)) this.keep({ file, chunk });
      }
    }
  }

  private visit({ file, chunk }: Owned): void {
    const line = firstSourceLine(chunk.mappings);
    const place = line === undefined ? file.name : `${file.name}:${line + 1}`;
    for (const name of chunk.references) {
      const declarer = this.declarers.get(file)?.get(name);
      if (declarer !== undefined) this.keep(declarer);
    }
    for (const name of chunk.runtime) this.use(name, `${name} at ${place}`);
    for (const key of chunk.functions) this.mention(key, place);
    for (const key of chunk.mentions) {
      this.data.add(key).add(setterKey(key));
      this.mention(key, place);
      // The program can put the name (setf key) together.
      this.mention(setterKey(key), place);
    }
  }

  private use(name: LibraryName, reason: string): void {
    if (this.used.has(name)) return;
    this.used.set(name, reason);
    this.link([name], reason);
  }

  private mention(key: SymbolKey, place: string): void {
    if (this.symbols.has(key)) return;
    const reason = `the symbol ${key} at ${place}`;
    this.symbols.set(key, reason);
    for (const definition of this.definitions.get(key) ?? []) this.keep(definition);
    const { functions, variables } = this.inputs.catalog;
    const functionLink = functions.get(key);
    if (functionLink !== undefined) {
      this.functionLinks.push(functionLink);
      for (const name of functionLink.runtime) this.use(name, reason);
    }
    if (Object.hasOwn(variables, key)) {
      this.variables.add(variables[key]);
      this.use(variables[key], reason);
    }
  }

  private applyTriggers(): void {
    const { features, naming, introspection, compilerFunctions, compilerQueries } =
      this.inputs.catalog;
    for (const { triggers, symbols } of this.inputs.catalog.implications) {
      const reasons = triggers.map((trigger) => this.reasonFor(trigger));
      if (reasons.includes(undefined)) continue;
      for (const key of symbols) this.mention(key, reasons.join(' and '));
    }
    for (const feature of features) {
      const reason = this.reasonFor(feature);
      if (reason !== undefined) this.install(feature.install, reason);
    }
    if (this.reasonFor(introspection)) this.keepWhere((chunk) => chunk.role === 'metadata');
    const queried = compilerQueries.flatMap((query) => (this.reasonFor(query) ? query.about : []));
    const reason = firstReason([...compilerFunctions, ...queried], this.symbols);
    if (reason !== undefined) this.needCompiler(reason);
    const namingReason = this.reasonFor(naming);
    if (namingReason !== undefined) this.open(namingReason);
  }

  private reasonFor({ mentions, uses, reaches }: Trigger): string | undefined {
    return (
      firstReason(mentions, this.symbols) ??
      firstReason(uses, this.used) ??
      reaches.map((name) => this.reasonForReaching(name)).find(Boolean)
    );
  }

  private install(name: LibraryName, reason: string): void {
    this.installers.add(name);
    this.link([name], reason);
  }

  /** A program that can name any function can name `eval`, and one that reads can meet `#.`. */
  private open(reason: string): void {
    if (this.isOpen) return;
    this.isOpen = true;
    this.needCompiler(reason);
    if (this.linksCompiler) return;
    const { functions, variables, features } = this.inputs.catalog;
    this.keepWhere(() => true);
    for (const feature of features) this.install(feature.install, reason);
    for (const key of [...functions.keys(), ...Object.keys(variables)]) {
      this.mention(key, `run time, through ${reason}`);
    }
  }

  private needCompiler(reason: string): void {
    if (this.linksCompiler) return;
    if (this.options.allowsEval) {
      this.linksCompiler = true;
      this.keepWhere(() => true);
      this.link([this.evaluatorInstaller], reason);
    } else {
      this.omitsCompiler = true;
      this.link(['omitCompiler'], reason);
    }
  }
}

interface Owned {
  readonly file: CompiledFile;
  readonly chunk: CompiledChunk;
}

/** The runtime may call a function that is named by one of our own symbols. */
function isRoot({ role, defines }: CompiledChunk): boolean {
  const isForRuntime =
    !isUserKey(defines ?? '') && defines !== '*features*' && !defines?.startsWith(':');
  return role === 'effect' || (role === 'definition' && isForRuntime);
}

function firstReason<Key>(keys: readonly Key[], reasons: Map<Key, string>): string | undefined {
  const key = keys.find((candidate) => reasons.has(candidate));
  return key === undefined ? undefined : reasons.get(key);
}

export function callOf(name: LibraryName, args = ''): StartupCode {
  return { code: `${name}(${args});\n`, runtime: [name] };
}
