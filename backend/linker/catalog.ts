import type { Fact } from '../../runtime-js/index.ts';
import type { SymbolKey } from './compiled-file.ts';
import type { LibraryName } from './library-names.ts';
import type { View } from './shaking/guards.ts';

/** Code that runs before the program's own. */
export interface StartupCode {
  readonly code: string;
  /** The library's exports that it uses. */
  readonly runtime: readonly LibraryName[];
}

export interface FunctionLink extends StartupCode {
  readonly implementation?: LibraryName;
}

/** Something that a program may do. Any one entry that matches is enough. */
export interface Trigger {
  readonly mentions: readonly SymbolKey[];
  /** Exports that the program's own code uses. */
  readonly uses: readonly LibraryName[];
  /** Exports that the program reaches, perhaps through other library code. */
  readonly reaches: readonly LibraryName[];
}

/** A program that matches all the triggers is linked as if it mentioned the symbols. */
export interface Implication {
  readonly triggers: readonly Trigger[];
  readonly symbols: readonly SymbolKey[];
}

/** How Lisp names relate to the library. The package's build works it out from the tables. */
export interface Catalog {
  readonly stamp: string;
  /** For each standard function, the code that fills its function cell. */
  readonly functions: {
    keys(): Iterable<SymbolKey>;
    get(key: SymbolKey): FunctionLink | undefined;
  };
  /** For each standard variable and constant, the export that defines it. */
  readonly variables: Readonly<Record<SymbolKey, LibraryName>>;
  readonly features: readonly (Trigger & { readonly install: LibraryName })[];
  /** The symbols that a program can come by as it runs, short of being able to name any. */
  readonly implications: readonly Implication[];
  readonly compilerFunctions: readonly SymbolKey[];
  /** The functions whose cells a linked evaluator cannot fill by itself. */
  readonly unknownToEvaluator: readonly SymbolKey[];
  /** The program can come by symbols that its code does not mention. */
  readonly naming: Trigger;
  /** Of each primitive that runs without the compiler. */
  readonly facts: Readonly<Record<SymbolKey, readonly Fact[]>>;
  readonly views: Readonly<Record<View, Trigger>>;
  /** The program needs the compiler if it does one of these things and mentions one of the symbols. */
  readonly compilerQueries: readonly (Trigger & { readonly about: readonly SymbolKey[] })[];
}
