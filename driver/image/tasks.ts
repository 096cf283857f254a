// What jobs do inside the compiler's image.

import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import { lowerTogether } from '../../backend/lower-unit.ts';
import { wrapAsFunctionBody } from '../../backend/output/loadable.ts';
import { definitionNotes } from '../../frontend/definitions.ts';
import { currentCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import { diagnosticHooks } from '../../frontend/diagnostics/report.ts';
import { installMacroTable } from '../../frontend/index.ts';
import { copyLambda } from '../../ir/copy.ts';
import type { Unit } from '../../ir/nodes.ts';
import { exposureOf, isSelfContained } from '../../ir/program/exposure.ts';
import { installNodeHost } from '../../runtime-js/host/node/index.ts';
import {
  $errorOutput,
  $standardOutput,
  consoleOutput,
  flushStandardStreams,
  freshLineOn,
  nativePath,
  ProgramExit,
  prin1Text,
  type Value,
  withBinding,
} from '../../runtime-js/index.ts';
import type { Stage } from '../commands/options.ts';
import {
  CompileError,
  convertSource,
  expandSource,
  loadSource,
  lowerUnit,
  optimizeUnit,
  printUnit,
  withdrawDefinitions,
} from '../compiler.ts';
import type { Diagnostic, Severity } from '../diagnostics/record.ts';
import {
  diagnose,
  installDiagnostics,
  printingDiagnostics,
  Refusal,
} from '../diagnostics/session.ts';
import type { Failure } from '../failure.ts';
import type { Listing } from '../inspector/listing.ts';
import { listStages } from '../inspector/stages.ts';
import type { CheckRequest, Compilation } from '../jobs.ts';
import { installEvaluator } from '../layers/compiler.ts';
import { observedCode } from '../observe/scope.ts';
import { connectStandardStreams } from '../program/deep-thread.ts';
import { describeFailure, reportUnhandledErrors } from '../program/unhandled.ts';
import { whileCompiling } from '../system-construction/compile-file.ts';
import { loadCompiled, notingFilesRead, pathnameOf } from '../systems/files.ts';
import {
  loadProgramSystems,
  silently,
  systemFiles,
  takeSystemRequest,
} from '../systems/program.ts';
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

function convertFile(source: SourceFile, laterSources: SourceFile[]): Unit {
  try {
    return whileCompiling(pathnameOf(source), () =>
      convertSource(source, { takeForm: takeSystemRequest }),
    );
  } catch (thrown) {
    for (const { text } of laterSources) currentCompilationUnit()?.hide(text);
    throw thrown;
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

export function listSource(source: SourceFile): Listing {
  const { result, diagnostics } = diagnose('note', () =>
    whileCompiling(pathnameOf(source), () => listStages(source)),
  );
  if (result === undefined) throw new Refusal(diagnostics);
  return { ...result, diagnostics };
}

/** `least` is the mildest severity of diagnostic that is printed. `isWhole` is for a program that no other Lisp code will join. */
export function compileSources(
  sources: SourceFile[],
  least: Severity = 'warning',
  isWhole = false,
): Compilation {
  return printingDiagnostics(least, () => compileProgram(sources, isWhole));
}

/** No file is optimized until all are converted, since a later one may redefine its functions. */
function compileProgram(sources: SourceFile[], isWhole = false): Compilation {
  const inputs = new Set(sources.map((source) => nativePath(pathnameOf(source))));
  const units = notingFilesRead(inputs, () =>
    sources.map((source, index) => {
      const unit = convertFile(source, sources.slice(index + 1));
      if (index < sources.length - 1) loadForLaterFiles(source, copyUnit(unit));
      return unit;
    }),
  );
  const systems = systemFiles();
  const files =
    (isWhole && systems.length === 0 ? compileAsOne(sources, units) : undefined) ??
    units.map((unit, index) => {
      observedCode.optimize(unit, { otherUnits: units, observer: diagnosticHooks.observer?.() });
      return summarizeUnit(sources[index], lowerUnit(unit));
    });
  return {
    files: [...systems, ...files],
    inputs: [...new Set([...inputs, ...session.inputs])],
  };
}

/** Undefined if the program could name or run things that the compiler has not seen. */
function compileAsOne(sources: SourceFile[], units: Unit[]): CompiledFile[] | undefined {
  const whole: Unit = {
    forms: units.flatMap((unit) => unit.forms),
    loadForms: new Map(units.flatMap((unit) => [...unit.loadForms])),
    exports: units.flatMap((unit) => unit.exports ?? []),
  };
  if (!isSelfContained(exposureOf(whole))) return undefined;
  const observer = diagnosticHooks.observer?.();
  observedCode.optimize(whole, { otherUnits: [], isClosed: true, observer });
  return lowerTogether(units, whole).map((lowered, index) => ({
    ...summarizeUnit(sources[index], lowered),
    continuesScope: index > 0,
  }));
}

function copyUnit({ forms, loadForms }: Unit): Unit {
  return {
    forms: forms.map((form) => ({ ...form, thunk: copyLambda(form.thunk), functions: [] })),
    loadForms: new Map(
      [...loadForms].map(([object, { creation, initialization }]) => [
        object,
        { creation: copyLambda(creation), initialization: copyLambda(initialization) },
      ]),
    ),
  };
}

function loadForLaterFiles(source: SourceFile, unit: Unit): void {
  optimizeUnit(unit, { isMinimal: true });
  const body = wrapAsFunctionBody(summarizeUnit(source, lowerUnit(unit)));
  silently(() => loadCompiled(source, body));
  withdrawDefinitions();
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
  return last.map((value) => prin1Text(value));
}

export function inspectSource(source: SourceFile, stage: Stage): string {
  if (stage === 'js')
    return compileSources([source], 'style-warning')
      .files[0].chunks.map(({ code }) => code)
      .join('');
  const print = (): string => {
    if (stage === 'expand') return expandSource(source);
    const unit = convertSource(source);
    if (stage === 'optimized') optimizeUnit(unit, { otherUnits: [] });
    return printUnit(unit);
  };
  return printingDiagnostics('style-warning', () => whileCompiling(pathnameOf(source), print));
}
