/** Lines and columns count from 1. */
export interface SourcePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Why a build or a program failed, in the user's terms. */
export interface Failure {
  readonly message: string;
  readonly position?: SourcePosition;
}

export function formatFailure({ message, position }: Failure): string {
  return position ? `${position.file}:${position.line}:${position.column}: ${message}` : message;
}

/** A fault in the user's input, as opposed to one in Conscribe. Its message has the position. */
export class ConscribeError extends Error {
  override readonly name = 'ConscribeError';
  /** The message without the position. */
  readonly reason: string;
  readonly position: SourcePosition | undefined;

  constructor(reason: string, position?: SourcePosition) {
    super(formatFailure({ message: reason, position }));
    this.reason = reason;
    this.position = position;
  }
}
