/** Lines and columns count from 1. */
export interface SourcePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Why a build or a program failed, in the user's terms. */
export interface ProgramFailure {
  readonly message: string;
  readonly position?: SourcePosition;
}

export function formatFailure({ message, position }: ProgramFailure): string {
  return position ? `${position.file}:${position.line}:${position.column}: ${message}` : message;
}
