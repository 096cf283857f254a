// How the commands gather diagnostics inside the compiler's image.

import { diagnosingObserver } from '../../frontend/analysis/index.ts';
import { CompileError } from '../../frontend/compilation.ts';
import { withCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import {
  diagnosticHooks,
  type Diagnostic as Reported,
  withReporter,
} from '../../frontend/diagnostics/report.ts';
import { bindings, host, unbindTo } from '../../runtime-js/index.ts';
import { type Diagnostic, renderAll, type Severity } from '../protocol/diagnostic.ts';
import type { Failure } from '../protocol/failure.ts';
import { describeDiagnostic } from './describe.ts';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'style-warning', 'note'];

export function installDiagnostics(): void {
  diagnosticHooks.render = (diagnostic) => describeDiagnostic(diagnostic).rendered;
  diagnosticHooks.observer = diagnosingObserver;
}

export interface Diagnosed<Result> {
  /** Undefined if there were errors. */
  readonly result: Result | undefined;
  /** In the order of the files, then of their text. */
  readonly diagnostics: Diagnostic[];
}

/** A macro's own warnings are asked for, so even a matter of style is shown from those. */
function isFromMacro({ code }: Reported): boolean {
  return code.startsWith('macro-') || code.startsWith('match-');
}

/** Runs `compile` as one compilation unit. `least` is the mildest severity that is wanted. */
export function diagnose<Result>(least: Severity, compile: () => Result): Diagnosed<Result> {
  const diagnostics: Diagnostic[] = [];
  const wants = (severity: Severity) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
  const take = (reported: Reported): void => {
    if (wants(reported.severity) || (wants('warning') && isFromMacro(reported))) {
      diagnostics.push(describeDiagnostic(reported));
    }
  };
  const attempt = (): Result | undefined => {
    const mark = bindings.depth;
    try {
      return compile();
    } catch (thrown) {
      // A fault in a system's definition stops compilation without a diagnostic.
      const isReported = diagnostics.some(({ severity }) => severity === 'error');
      if (!(thrown instanceof CompileError && isReported)) throw thrown;
      unbindTo(mark);
      return undefined;
    }
  };
  const result = withReporter({ wants, take }, () => withCompilationUnit(attempt, true));
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  const order = (one: Diagnostic, other: Diagnostic): number =>
    files.indexOf(one.file) - files.indexOf(other.file) ||
    (one.line ?? 0) - (other.line ?? 0) ||
    (one.column ?? 0) - (other.column ?? 0);
  return { result, diagnostics: diagnostics.sort(order) };
}

/** Ends a job whose source has errors. */
export class Refusal {
  readonly failure: Failure;

  constructor(diagnostics: readonly Diagnostic[]) {
    const [{ message, file, line = 1, column = 1 }] = diagnostics.filter(
      ({ severity }) => severity === 'error',
    );
    const position = file === undefined ? undefined : { file, line, column };
    this.failure = { message, position, diagnostics };
  }
}

/** Like `diagnose`, but warnings go to standard error, and errors end the job. */
export function printingDiagnostics<Result>(least: Severity, compile: () => Result): Result {
  const { result, diagnostics } = diagnose(least, compile);
  if (result === undefined) throw new Refusal(diagnostics);
  if (diagnostics.length > 0) host.write(2, renderAll(diagnostics));
  return result;
}
