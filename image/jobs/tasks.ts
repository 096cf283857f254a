// What jobs do inside the compiler's image.

import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { definitionNotes } from '../../frontend/definitions.ts';
import { installMacroTable } from '../../frontend/index.ts';
import { installNodeHost } from '../../runtime-js/host/node/index.ts';
import { connectStandardStreams } from '../../runtime-js/host/node/standard-streams.ts';
import { describeFailure, reportUnhandledErrors } from '../../runtime-js/host/node/unhandled.ts';
import {
  $errorOutput,
  $standardOutput,
  consoleOutput,
  flushStandardStreams,
  freshLineOn,
  outsideText,
  ProgramExit,
  prin1Text,
  type Value,
  withBinding,
} from '../../runtime-js/index.ts';
import { compileProgram } from '../compile/program.ts';
import {
  diagnose,
  installDiagnostics,
  printingDiagnostics,
  Refusal,
} from '../diagnostics/session.ts';
import { CompileError, loadSource } from '../eval/compiler.ts';
import { installEvaluator } from '../load/layer.ts';
import type { Diagnostic, Severity } from '../protocol/diagnostic.ts';
import type { Failure } from '../protocol/failure.ts';
import type { CheckRequest, Compilation } from '../protocol/jobs.ts';
import { loadProgramSystems } from '../systems/loading.ts';
import { session } from '../systems/session.ts';

function failureOf(thrown: unknown): Failure | undefined {
  if (thrown instanceof Refusal) return thrown.failure;
  if (thrown instanceof CompileError) return { message: thrown.message, position: thrown.position };
  return describeFailure(thrown);
}

/** Starts the image and runs a task in it. Only a fault in Conscribe itself is thrown. */
export function attempt<Result>(task: () => Result): { result?: Result; failure?: Failure } {
  installNodeHost();
  connectStandardStreams();
  installEvaluator();
  installDiagnostics();
  installMacroTable(definitionNotes);
  try {
    return { result: task() };
  } catch (thrown) {
    if (thrown instanceof ProgramExit) thrown.finish();
    const failure = failureOf(thrown);
    if (failure === undefined) throw thrown;
    return { failure };
  } finally {
    flushStandardStreams();
  }
}

/** What macros print goes to standard error, which leaves standard output to the diagnostics. */
export function checkSources({ sources, ownSystems }: CheckRequest): Diagnostic[] {
  session.isChecking = true;
  const compile = (): Compilation => {
    loadProgramSystems(ownSystems, false);
    return compileProgram(sources);
  };
  const check = () => diagnose('note', compile).diagnostics;
  return withBinding($standardOutput, $errorOutput.value as Value, check);
}

/** `least` is the mildest severity of diagnostic that is printed. `isWhole` is for a program that no other Lisp code will join. */
export function compileSources(
  sources: SourceFile[],
  least: Severity = 'warning',
  isWhole = false,
  keep?: readonly string[],
): Compilation {
  return printingDiagnostics(least, () => compileProgram(sources, isWhole, keep));
}

/** The printed values of the last form. They are meant to start on a fresh line. */
export function evaluateSource(source: SourceFile): string[] {
  // For errors in callbacks, which come after the job has replied.
  reportUnhandledErrors();
  let last: Value[] = [];
  loadSource(source, (values) => {
    last = values;
  });
  if (last.length > 0) freshLineOn(consoleOutput);
  return last.map((value) => outsideText(prin1Text(value)));
}
