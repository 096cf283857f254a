import {
  formatFailure,
  type ProgramFailure,
  type SourcePosition,
} from '../../runtime-js/host/failure.ts';
import { type Diagnostic, renderAll } from './diagnostic.ts';

export { formatFailure, type SourcePosition };

/** Why a job failed. */
export interface Failure extends ProgramFailure {
  /** If the source has errors: those, and its warnings. The message is the first error's. */
  readonly diagnostics?: readonly Diagnostic[];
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
