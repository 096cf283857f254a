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
import { Gate, type Sign } from './shaking/guards.ts';
import { threatenedWatches } from './watches.ts';

export interface LinkInputs {
  readonly library: Library;
  readonly catalog: Catalog;
}

export interface ReachOptions {
  /** If false, other code may use anything that the files define. */
  readonly isWholeProgram: boolean;
  readonly allowsEval: boolean;
  /** Names that are made from text need only what the files say is `nameable`. */
  readonly isClosed?: boolean;
  /** The program will never have a file system. */
  readonly isForBrowser?: boolean;
}

/** A chunk that refers to it, or a sign. Undefined for one that is kept in any case. */
export type Cause = CompiledChunk | Sign | undefined;

/** Works out which chunks and which library declarations a program can use. */
export class Reachability {
  /** The chunks that are kept, each with what first needed it. */
  readonly chunks = new Map<CompiledChunk, Cause>();
  /** The chunk that first showed each sign, or else a description of the cause. */
  readonly origins = new Map<Sign, CompiledChunk | string>();
  /** The chunk behind each reason that `declarations` gives. */
  readonly blamed = new Map<string, CompiledChunk>();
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
  private readonly gate = new Gate<Owned>((owned, sign) => this.keep(owned, sign));
  /** The forms that would make each generic function of a system. */
  private readonly makers = new Map<SymbolKey, Owned[]>();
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
      if (this.progress === before) this.keepGenerics();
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
    if (this.linksCompiler) {
      const { unknownToEvaluator, functions } = this.inputs.catalog;
      const mentioned = unknownToEvaluator.filter((key) => this.mentions(key));
      return [
        callOf(this.evaluatorInstaller),
        ...mentioned.flatMap((key) => functions.get(key) ?? []),
      ];
    }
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
    return this.chunks.size + this.reached.size + this.symbols.size + this.gate.signCount;
  }

  private index(file: CompiledFile, previous: CompiledFile): void {
    const declarers = (file.continuesScope && this.declarers.get(previous)) || new Map();
    this.declarers.set(file, declarers);
    for (const chunk of file.chunks) {
      for (const name of chunk.declares) declarers.set(name, { file, chunk });
      const { guard = [], generics = [] } = chunk.shaking ?? {};
      this.gate.hold({ file, chunk }, guard);
      for (const key of generics) {
        if (!this.makers.get(key)?.push({ file, chunk })) this.makers.set(key, [{ file, chunk }]);
      }
      if (chunk.defines === undefined) continue;
      const others = this.definitions.get(chunk.defines) ?? [];
      this.definitions.set(chunk.defines, [...others, { file, chunk }]);
    }
  }

  private keep(owned: Owned, cause?: Cause): void {
    if (this.chunks.has(owned.chunk)) return;
    this.chunks.set(owned.chunk, cause);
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

  /** A generic function that has lost all its methods must still say that none applies. */
  private keepGenerics(): void {
    for (const [key, makers] of this.makers) {
      if (!this.symbols.has(key) || makers.some(({ chunk }) => this.chunks.has(chunk))) continue;
      this.keep(makers[0], key);
    }
  }

  private show(sign: Sign, origin: CompiledChunk | string): void {
    if (!this.origins.has(sign)) this.origins.set(sign, origin);
    this.gate.show(sign);
  }

  private visit({ file, chunk }: Owned): void {
    const line = firstSourceLine(chunk.mappings);
    const place = line === undefined ? file.name : `${file.name}:${line + 1}`;
    const usesSymbols = !chunk.shaking?.onlyMovesSymbols;
    for (const name of chunk.references) {
      const declarer = this.declarers.get(file)?.get(name);
      if (declarer === undefined) continue;
      this.keep(declarer, chunk);
      const { holds } = declarer.chunk;
      if (holds !== undefined && isUserKey(holds) && usesSymbols) this.show(holds, chunk);
    }
    for (const sign of chunk.shaking?.shows ?? []) this.show(sign, chunk);
    for (const name of chunk.runtime) this.use(name, `${name} at ${place}`, chunk);
    for (const key of chunk.functions) this.mention(key, place, chunk);
    for (const key of usesSymbols ? chunk.mentions : []) {
      this.data.add(key).add(setterKey(key));
      this.mention(key, place, chunk);
      // The program can put the name (setf key) together.
      this.mention(setterKey(key), place, chunk);
    }
  }

  private use(name: LibraryName, reason: string, user?: CompiledChunk): void {
    if (this.used.has(name)) return;
    if (user) this.blamed.set(reason, user);
    this.used.set(name, reason);
    this.link([name], reason);
  }

  private mention(key: SymbolKey, place: string, user?: CompiledChunk): void {
    if (this.symbols.has(key)) return;
    const reason = `the symbol ${key} at ${place}`;
    this.symbols.set(key, reason);
    if (user) this.blamed.set(reason, user);
    this.show(key, user ?? place);
    for (const definition of this.definitions.get(key) ?? []) this.keep(definition, key);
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
    const { features, naming, views, compilerFunctions, compilerQueries } = this.inputs.catalog;
    for (const { triggers, symbols } of this.inputs.catalog.implications) {
      const reasons = triggers.map((trigger) => this.reasonFor(trigger));
      if (reasons.includes(undefined)) continue;
      for (const key of symbols) this.mention(key, reasons.join(' and '));
    }
    for (const feature of features) {
      const reason = this.reasonFor(feature);
      if (reason !== undefined) this.install(feature.install, reason);
    }
    for (const [view, trigger] of Object.entries(views)) {
      const reason = this.reasonFor(trigger);
      if (reason !== undefined) this.show(view, reason);
    }
    if (this.origins.has('definitions')) {
      this.keepWhere(({ role, shaking }) => role === 'metadata' && !shaking?.guard);
    }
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
    if (this.options.isClosed) {
      this.keepNameable(reason);
      return;
    }
    this.needCompiler(reason);
    if (this.linksCompiler) return;
    const { functions, variables, features } = this.inputs.catalog;
    this.keepWhere(() => true);
    for (const feature of features) this.install(feature.install, reason);
    for (const key of [...functions.keys(), ...Object.keys(variables)]) {
      this.mention(key, `run time, through ${reason}`);
    }
  }

  private keepNameable(reason: string): void {
    this.install('explainClosedBuild', reason);
    const named = this.files.flatMap((file) => file.nameable ?? []);
    // The reader consults the features.
    for (const key of ['*features*', ...named]) {
      this.data.add(key).add(setterKey(key));
      for (const each of [key, setterKey(key)]) this.mention(each, `run time, through ${reason}`);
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
function isRoot({ role, defines, shaking }: CompiledChunk): boolean {
  const isForRuntime =
    !isUserKey(defines ?? '') && defines !== '*features*' && !defines?.startsWith(':');
  return (role === 'effect' && !shaking?.guard) || (role === 'definition' && isForRuntime);
}

function firstReason<Key>(keys: readonly Key[], reasons: Map<Key, string>): string | undefined {
  const key = keys.find((candidate) => reasons.has(candidate));
  return key === undefined ? undefined : reasons.get(key);
}

export function callOf(name: LibraryName, args = ''): StartupCode {
  return { code: `${name}(${args});\n`, runtime: [name] };
}
