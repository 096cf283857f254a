// What passes between the debugger, in the main thread, and its agent, in the program's thread.

import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import type { SourcePosition } from '../../image/protocol/failure.ts';
import type { ToolKey } from '../../image/protocol/jobs.ts';

/** Once it has compiled, the thread waits for any message, and runs the program under the agent. */
export const DEBUGGER: ToolKey<SourceFile[], DebuggableProgram> = { name: 'debugger' };

/** The global through which the inspector reaches the agent. */
export const AGENT = 'conscribeDebugAgent';

export interface SymbolName {
  readonly name: string;
  readonly home: string;
}

/** A place at which the program can stop: before a form, or on entering a function. */
export interface Site {
  readonly position: SourcePosition;
  /** UTF-16 offsets in the file. */
  readonly start: number;
  readonly end: number;
  /** Set if it is a function's entry. */
  readonly entryOf?: string;
  /** The lexical variables in scope, outermost first. */
  readonly locals: readonly SymbolName[];
  /** The package in which the form was read. */
  readonly home: string;
}

export interface DebuggableProgram {
  readonly files: readonly CompiledFile[];
  /** Compiled code and breakpoints refer to these by index. */
  readonly sites: readonly Site[];
}

export interface Breakpoint {
  readonly id: number;
  readonly sites: readonly number[];
  /** Lisp source. */
  readonly condition?: string;
  /** A trace point prints and goes on. */
  readonly isTrace: boolean;
}

export type Stop =
  | { readonly kind: 'start' | 'step' | 'interrupt' }
  /** `problem` says why its condition could not be evaluated. */
  | { readonly kind: 'breakpoint'; readonly id: number; readonly problem?: string }
  | { readonly kind: 'return'; readonly values: readonly string[] }
  | {
      readonly kind: 'error' | 'break';
      readonly report: string;
      readonly restarts: readonly string[];
    };

export interface Frame {
  /** The function's name, or undefined at top level. */
  readonly name?: string;
  /** The innermost form that is being evaluated. */
  readonly site: number;
}

export type Motion = 'continue' | 'step' | 'next' | 'finish';

export type Evaluation =
  | { readonly kind: 'values'; readonly values: readonly string[] }
  | { readonly kind: 'failure'; readonly report: string }
  /** The form left for an exit point of the program, which goes on from there once resumed. */
  | { readonly kind: 'transfer' };

/** Frames are numbered from 0, the innermost. All but `interrupt` need a stopped program. */
export interface Agent {
  /** Has the program stop at its next form. */
  interrupt(): void;
  currentStop(): Stop;
  /** The innermost `limit` frames, and how many there are. */
  backtrace(limit: number): { readonly frames: readonly Frame[]; readonly depth: number };
  locals(frame: number): [name: string, value: string][];
  evaluate(frame: number, text: string): Evaluation;
  invokeRestart(index: number): Evaluation;
  setBreakpoints(breakpoints: readonly Breakpoint[]): void;
  /** Says how far to go when the program is resumed. */
  prepare(motion: Motion, frame: number): void;
  /** Has the program end as soon as it is resumed, as if it had failed. */
  abandon(): void;
}
