import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import { lowerTogether } from '../../backend/lower-unit.ts';
import { wrapAsFunctionBody } from '../../backend/output/loadable.ts';
import { currentCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import { diagnosticHooks } from '../../frontend/diagnostics/report.ts';
import { copyLambda } from '../../ir/copy.ts';
import type { Unit } from '../../ir/nodes.ts';
import { optimizeMinimally } from '../../ir/optimize-form.ts';
import { liveProgramOf } from '../../ir/program/liveness.ts';
import { nativePath } from '../../runtime-js/index.ts';
import { convertSource, lowerUnit, withdrawDefinitions } from '../eval/compiler.ts';
import { observedCode } from '../instrumentation/scope.ts';
import { whileCompiling } from '../load/compile-file.ts';
import type { Compilation } from '../protocol/jobs.ts';
import { loadCompiled, notingFilesRead, pathnameOf } from '../systems/files.ts';
import { systemFiles } from '../systems/linked-files.ts';
import { silently } from '../systems/loading.ts';
import { takeSystemRequest } from '../systems/requests.ts';
import { session } from '../systems/session.ts';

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

/** No file is optimized until all are converted, since a later one may redefine its functions. */
export function compileProgram(sources: SourceFile[], isWhole = false): Compilation {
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
      observedCode.optimize(unit, { isFile: true, observer: diagnosticHooks.observer?.() });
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
  const closed = liveProgramOf(whole);
  if (!closed.exposure.isSelfContained) return undefined;
  const observer = diagnosticHooks.observer?.();
  observedCode.optimize(whole, { isFile: true, closed, observer });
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
  optimizeMinimally(unit);
  const body = wrapAsFunctionBody(summarizeUnit(source, lowerUnit(unit)));
  silently(() => loadCompiled(source, body));
  withdrawDefinitions();
}
