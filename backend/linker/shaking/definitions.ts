import type { Fact } from '../../../runtime-js/index.ts';
import type { Catalog } from '../catalog.ts';
import type { SymbolKey } from '../compiled-file.ts';
import { type CompiledChunk, type CompiledFile, isUserKey } from '../compiled-file.ts';
import { BIND, type Step, symbolIn } from './activity.ts';
import type { Sign } from './guards.ts';
import {
  CLASS_DEFINERS,
  FUNCTION_DEFINERS,
  nameDefinedBy,
  userSymbolsIn,
  VARIABLE_DEFINERS,
} from './operations.ts';

/** With these, defining a class, a generic function or a method runs the program's own methods. */
const METAOBJECT_OPTIONS = [':metaclass', ':generic-function-class', ':method-class'];

export function hasOwnMetaobjects({ mentions }: CompiledChunk): boolean {
  return METAOBJECT_OPTIONS.some((option) => mentions.includes(option));
}

function mayShareValue([operation, , value]: Step): boolean {
  if (operation === BIND) return true;
  return VARIABLE_DEFINERS.has(operation) && !operation.startsWith('%proclaim') && value !== 'new';
}

/** Where the systems of a program define what. */
export class Definitions {
  readonly variables = new Set<SymbolKey>(['*features*', '*modules*']);
  /** The generic functions whose methods may do anything as they are added. */
  readonly customGenerics = new Set<SymbolKey>();
  private readonly catalog: Catalog;
  private readonly classes = new Set<SymbolKey>();
  private readonly classAliases = new Set<SymbolKey>();
  private readonly sharedVariables = new Set<SymbolKey>();
  private readonly writers = new Map<Sign, Set<CompiledChunk>>();
  private readonly functions = new Map<SymbolKey, CompiledChunk[]>();
  private readonly referenced = new Map<CompiledChunk, CompiledChunk[]>();
  private readonly written = new Map<CompiledChunk, readonly Sign[]>();
  private readonly marks = new Map<CompiledChunk, Sign>();

  constructor(files: readonly CompiledFile[], catalog: Catalog) {
    this.catalog = catalog;
    for (const { chunks } of files) {
      const declarers = new Map(chunks.flatMap((chunk) => chunk.declares.map((n) => [n, chunk])));
      for (const chunk of chunks) {
        this.referenced.set(
          chunk,
          chunk.references.flatMap((name) => declarers.get(name) ?? []),
        );
        if (chunk.activity?.holdsState) this.marks.set(chunk, `state ${this.marks.size}`);
        if (chunk.role !== 'metadata') this.index(chunk);
      }
    }
    // Each file has its own binding of these.
    this.variables.delete('*package*');
    this.variables.delete('*readtable*');
  }

  private index(chunk: CompiledChunk): void {
    const { now = [], later = [], accessors = [] } = chunk.activity ?? {};
    for (const name of accessors) this.addFunction(name, chunk);
    for (const step of [...now, ...later]) {
      const name = step[0] === BIND ? symbolIn(step[1]) : nameDefinedBy(step);
      if (name === undefined) continue;
      if (VARIABLE_DEFINERS.has(step[0])) this.variables.add(name);
      if (mayShareValue(step)) this.sharedVariables.add(name);
      if (step[0] === '(setf find-class)') this.classAliases.add(name);
      if (step[0] === '%define-generic' && hasOwnMetaobjects(chunk)) this.customGenerics.add(name);
    }
    for (const step of now) this.indexDefinition(step, chunk);
  }

  private indexDefinition(step: Step, chunk: CompiledChunk): void {
    const [operation, , , specializers] = step;
    if (operation === '(setf get)') this.addWriter('property lists', chunk);
    const name = nameDefinedBy(step);
    if (name === undefined) return;
    if (CLASS_DEFINERS.has(operation)) this.classes.add(name);
    if (operation === '%define-method' && !isUserKey(name)) {
      // The runtime calls it, so it goes with its classes.
      for (const key of userSymbolsIn(specializers)) this.addWriter(key, chunk);
    } else if (FUNCTION_DEFINERS.has(operation)) {
      this.addFunction(name, chunk);
    } else {
      this.addWriter(name, chunk);
    }
  }

  addFunction(name: SymbolKey, chunk: CompiledChunk): void {
    if (!this.functions.get(name)?.push(chunk)) this.functions.set(name, [chunk]);
  }

  addWriter(sign: Sign, chunk: CompiledChunk): void {
    this.writers.set(sign, (this.writers.get(sign) ?? new Set<CompiledChunk>()).add(chunk));
  }

  /** Records all that a form may have changed, which may now share parts. */
  noteWritten(chunk: CompiledChunk, signs: readonly Sign[]): void {
    this.written.set(chunk, signs);
    for (const sign of signs) this.addWriter(sign, chunk);
  }

  writtenBy(chunk: CompiledChunk): readonly Sign[] {
    return this.written.get(chunk) ?? [];
  }

  writersOf(sign: Sign): Iterable<CompiledChunk> {
    return this.writers.get(sign) ?? [];
  }

  functionsNamed(name: SymbolKey): readonly CompiledChunk[] {
    return this.functions.get(name) ?? [];
  }

  referencedBy(chunk: CompiledChunk): readonly CompiledChunk[] {
    return this.referenced.get(chunk) ?? [];
  }

  /** The sign that a chunk with state of its own is kept. */
  markOf(chunk: CompiledChunk): Sign | undefined {
    return this.marks.get(chunk);
  }

  /** Whether nothing can make an instance of the class without referring to this name. */
  isOnlyNameOfClass(name: SymbolKey): boolean {
    return this.classes.has(name) && !this.classAliases.has(name);
  }

  /** Whether each value that is assigned to the variable is made for it. */
  holdsOwnObject(variable: SymbolKey): boolean {
    const isKnown = isUserKey(variable) && this.variables.has(variable);
    return isKnown && !this.sharedVariables.has(variable);
  }

  /** Undefined unless it is a primitive that runs without the compiler. */
  factsOf(key: string): readonly Fact[] | undefined {
    const { facts } = this.catalog;
    return Object.hasOwn(facts, key) ? facts[key] : undefined;
  }

  needsCompiler(key: SymbolKey): boolean {
    return this.catalog.compilerFunctions.includes(key);
  }
}
