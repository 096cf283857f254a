import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import type { ToolKey } from '../../image/protocol/jobs.ts';

export const COVERAGE: ToolKey<never, FileCoverage[]> = { name: 'coverage' };

/** In UTF-16 offsets, with the line and column of its start, which count from 1. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

export interface FormCoverage extends Stretch {
  readonly count: number;
}

export interface FunctionCoverage extends FormCoverage {
  readonly name: string;
}

/** A test. If it is an atom or was made by a macro, the stretch is that of the form around it. */
export interface BranchCoverage extends Stretch {
  readonly whenTrue: number;
  readonly whenFalse: number;
}

/** Each list is in the order of the text, with outer forms first. */
export interface FileCoverage extends SourceFile {
  readonly forms: readonly FormCoverage[];
  readonly functions: readonly FunctionCoverage[];
  readonly branches: readonly BranchCoverage[];
}

export interface Tally {
  readonly covered: number;
  readonly total: number;
}

export const MEASURES = ['forms', 'branches', 'functions'] as const;

export type Measure = (typeof MEASURES)[number];

export function tallyOf(counts: readonly number[]): Tally {
  return { covered: counts.filter((count) => count > 0).length, total: counts.length };
}

export function measure(files: readonly FileCoverage[], what: Measure): Tally {
  return tallyOf(
    files.flatMap((file) =>
      what === 'branches'
        ? file.branches.flatMap(({ whenTrue, whenFalse }) => [whenTrue, whenFalse])
        : file[what].map(({ count }) => count),
    ),
  );
}

/** It rounds down, so that 100% means all. */
export function formatTally({ covered, total }: Tally): string {
  const share = total === 0 ? '' : ` (${Math.floor((100 * covered) / total)}%)`;
  return `${covered}/${total}${share}`;
}
