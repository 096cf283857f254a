import type { Statement } from 'estree';
import type { ImportedBinding } from '../ir/javascript.ts';
import type { LocalFunction, TopLevelForm } from '../ir/nodes.ts';
import type { RuntimeName } from '../ir/runtime-names.ts';
import type { LispSymbol } from '../runtime-js/core/index.ts';

/**
 * - `effect`: always kept.
 * - `declaration`: needed only if a kept chunk refers to a JavaScript name that it declares.
 * - `definition`: fills the function cell of `defines`; needed only if that cell can be read.
 * - `metadata`: needed only if the program links the evaluator or introspection.
 * - `watch`: redirects the direct calls of a function; needed only if that can be redefined.
 */
export type ChunkRole = 'effect' | 'declaration' | 'definition' | 'metadata' | 'watch';

/** The variable of a function's link, and those of the functions that it relies on. */
export interface ChunkWatch {
  readonly variable: string;
  readonly needs: readonly string[];
}

export interface ChunkImport extends ImportedBinding {
  /** The function that reads the binding. Whatever wraps the file declares it. */
  readonly reader: string;
  /** Of the form that asks for it, counting from 1. */
  readonly line: number;
  readonly column: number;
}

export interface ChunkExport {
  readonly name: string;
  /** The constant that the chunk declares. */
  readonly local: string;
  /** In TypeScript: what follows the name of a function or of a constant. */
  readonly typing: string;
  /** The declarations of the named types in that. */
  readonly types?: readonly string[];
  readonly documentation?: string;
}

/** A run of top-level statements that the linker keeps or drops as one. */
export interface Chunk {
  readonly role: ChunkRole;
  /** A node that stands for a Lisp form has a `loc`, whose `source` is the file's name. */
  readonly statements: Statement[];
  readonly defines?: LispSymbol;
  /** Module-level JavaScript names. */
  readonly declares: readonly string[];
  readonly references: ReadonlySet<string>;
  /** Exports of the runtime, which the statements use under their own names. */
  readonly runtime: ReadonlySet<RuntimeName>;
  /** Symbols whose function cell is called or read. */
  readonly functions: ReadonlySet<LispSymbol>;
  /** Symbols that appear as data or as special variables. */
  readonly mentions: ReadonlySet<LispSymbol>;
  readonly imported?: ChunkImport;
  readonly exported?: ChunkExport;
  readonly watch?: ChunkWatch;
  /** The form that it translates, and which of that form's functions it declares, if any. */
  readonly form?: TopLevelForm;
  readonly fn?: LocalFunction;
}

/** A file's code in load order, ready to be wrapped as a module or as a function. */
export interface LoweredUnit {
  readonly chunks: readonly Chunk[];
  /** The symbol that each module-level variable holds, for those that hold one. */
  readonly symbols?: ReadonlyMap<string, LispSymbol>;
  /** The module-level variable of each literal, cell and the like. */
  readonly hoisted?: ReadonlyMap<unknown, string>;
}
