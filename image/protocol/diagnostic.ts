export type Severity = 'error' | 'warning' | 'style-warning' | 'note';

/** Lines and columns count from 1, in UTF-16 units. The end is just past the form. */
export interface SourceRange {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A message of the compiler. It has a range unless its code was not read from a file. */
export interface Diagnostic extends Partial<SourceRange> {
  readonly severity: Severity;
  /** Stable, such as `unused-variable`. */
  readonly code: string;
  readonly message: string;
  /** The enclosing definition, such as `DEFUN MAIN`. */
  readonly definition?: string;
  /** The macros whose expansion made the faulty code, outermost first. */
  readonly macros: readonly string[];
  readonly hint?: string;
  /** All of this and the source line, as the commands print it. */
  readonly rendered: string;
}

export function isFailure({ severity }: Diagnostic): boolean {
  return severity === 'error' || severity === 'warning';
}

export function renderAll(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(({ rendered }) => rendered).join('\n');
}

/** Such as "1 error, 2 notes". */
export function summarize(diagnostics: readonly Diagnostic[]): string {
  const counts = ['error', 'warning', 'style-warning', 'note'].flatMap((severity) => {
    const { length } = diagnostics.filter((each) => each.severity === severity);
    return length === 0 ? [] : [`${length} ${severity.replace('-', ' ')}${length > 1 ? 's' : ''}`];
  });
  return counts.join(', ');
}
