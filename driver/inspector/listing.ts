import type { Diagnostic } from '../diagnostics/record.ts';

/** UTF-16 offsets. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** A stretch of a pane's text, and the form of the source that it comes from. */
export interface Mark extends Stretch {
  readonly form: Stretch;
}

export interface Pane {
  readonly text: string;
  /** Where marks overlap, the shorter counts. */
  readonly marks: readonly Mark[];
}

/** One file at each stage of the compiler. */
export interface Listing {
  readonly name: string;
  readonly source: Pane;
  readonly expansion: Pane;
  readonly ir: Pane;
  readonly javascript: Pane;
  /** The files that were read while compiling it. */
  readonly inputs: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export function lineOffsets(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}
