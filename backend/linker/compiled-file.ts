import type { ChunkExport, ChunkImport, ChunkRole, ChunkWatch } from '../chunks.ts';
import type { MappedCode } from '../output/mapped-code.ts';
import type { LibraryName } from './library-names.ts';
import type { Activity } from './shaking/activity.ts';
import type { Guard, Sign } from './shaking/guards.ts';

/**
 * Names a symbol outside any image. One of ours is in notation. Any other is `#:NAME` whatever its
 * package, which stays right when packages are renamed and can only keep too much.
 */
export type SymbolKey = string;

/** What the analysis of a program's systems has found out about a chunk. */
export interface Shaking {
  /** If given, an `effect` or `metadata` chunk is kept only if this is met. */
  readonly guard?: Guard;
  /** Why a form has no guard. */
  readonly obstacle?: string;
  /** The signs that keeping it shows. */
  readonly shows: readonly Sign[];
  /** The generic functions that it makes, if nothing else has. */
  readonly generics: readonly SymbolKey[];
  /** It has no use for what its symbols name. */
  readonly onlyMovesSymbols: boolean;
}

/** A printed `Chunk`. */
export interface CompiledChunk extends MappedCode {
  readonly role: ChunkRole;
  readonly defines?: SymbolKey;
  readonly declares: readonly string[];
  readonly references: readonly string[];
  readonly runtime: readonly LibraryName[];
  readonly functions: readonly SymbolKey[];
  readonly mentions: readonly SymbolKey[];
  readonly imported?: ChunkImport;
  readonly exported?: ChunkExport;
  readonly watch?: ChunkWatch;
  /** The symbol that the variable which it declares holds. */
  readonly holds?: SymbolKey;
  /** Only the chunks of systems have this. */
  readonly activity?: Activity;
  readonly shaking?: Shaking;
}

export interface SourceFile {
  /** The path as the user gave it. */
  readonly name: string;
  readonly text: string;
}

/** A file in a system's own folder. */
export interface DataFile {
  readonly path: string;
  readonly relativePath: string;
}

/** All that linking needs to know about a file. It can be stored as JSON. */
export interface CompiledFile extends SourceFile {
  readonly chunks: readonly CompiledChunk[];
  /** Whether it continues the scope of the file before it, with which it was compiled. */
  readonly continuesScope?: boolean;
  /** The system that it belongs to, unless it is one of the program's own. */
  readonly system?: string;
  /** In a closed program, what names that are made from text may stand for. */
  readonly nameable?: readonly SymbolKey[];
  /** Set if the build has loaded it, and says whether that wrote to a standard stream. */
  readonly loaded?: 'silently' | 'with output';
  /** What it read then. */
  readonly dataFiles?: readonly DataFile[];
  /** If given, it is needed only by code that refers to one of these packages. */
  readonly provides?: readonly string[];
}

export function setterKey(key: SymbolKey): SymbolKey {
  return `(setf ${key})`;
}

export function isUserKey(key: SymbolKey): boolean {
  return key.includes('#:');
}
