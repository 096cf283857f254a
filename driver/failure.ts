import { type Diagnostic, renderAll } from './diagnostics/record.ts';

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
  /** If the source has errors: those, and its warnings. The message is the first error's. */
  readonly diagnostics?: readonly Diagnostic[];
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
  /** If the source has errors: those, and its warnings. The message then shows them all. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(reason: string, position?: SourcePosition, diagnostics: readonly Diagnostic[] = []) {
    super(renderAll(diagnostics).trimEnd() || formatFailure({ message: reason, position }));
    this.diagnostics = diagnostics;
    this.reason = reason;
    this.position = position;
  }
}
