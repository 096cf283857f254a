import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import type { MappedCode } from '../../backend/output/mapped-code.ts';
import type { Diagnostic } from '../../image/protocol/diagnostic.ts';
import type { ToolKey } from '../../image/protocol/jobs.ts';
import type { Stage } from './api.ts';

export interface StageRequest {
  readonly source: SourceFile;
  readonly stage: Stage;
}

/** Prints one stage. */
export const STAGE_PRINTER: ToolKey<StageRequest, string> = { name: 'stage' };

/** Lists all the stages, with what each stretch comes from. */
export const INSPECTOR: ToolKey<SourceFile, Listing> = { name: 'inspector' };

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
  readonly javascript: MappedCode;
  /** The files that were read while compiling it. */
  readonly inputs: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export function lineOffsets(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}
