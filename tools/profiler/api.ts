import type { SourcePosition } from '../../image/protocol/failure.ts';

export interface ProfileSummary {
  /** Those taken while the program was waiting are not counted. */
  readonly samples: number;
  readonly milliseconds: number;
  /** The one with the most samples of its own comes first. */
  readonly functions: readonly ProfiledFunction[];
}

export interface ProfiledFunction {
  readonly name: string;
  /** Undefined for what is not a function, such as `(garbage collector)`. */
  readonly position: SourcePosition | undefined;
  /** Samples taken while it was the innermost Lisp function. */
  readonly self: number;
  /** Samples taken while it was anywhere on the stack. */
  readonly total: number;
  /** The parts of `self` that went to standard functions and other JavaScript, largest first. */
  readonly runtime: readonly { readonly name: string; readonly samples: number }[];
}
