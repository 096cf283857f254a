import type { LoweredUnit } from '../../backend/chunks.ts';
import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import { lowerTogether } from '../../backend/lower-unit.ts';
import { diagnosticHooks } from '../../frontend/diagnostics/report.ts';
import { symbolsIn } from '../../frontend/mentions.ts';
import type { Unit } from '../../ir/nodes.ts';
import { type LiveProgram, liveProgramOf } from '../../ir/program/liveness.ts';
import { jsPackage, nativePath, type Value } from '../../runtime-js/index.ts';
import { lowerUnit } from '../eval/compiler.ts';
import { observedCode } from '../instrumentation/scope.ts';
import type { Compilation } from '../protocol/jobs.ts';
import { notingFilesRead, pathnameOf } from '../systems/files.ts';
import { systemFiles } from '../systems/linked-files.ts';
import { session } from '../systems/session.ts';
import { isAsdfLoaded } from '../systems/support.ts';
import { convertProgram } from './convert.ts';
import { nameableKeys } from './nameable.ts';

interface Joined {
  readonly whole: Unit;
  readonly closed: LiveProgram;
}

/** The phases. All files are converted first, since only then is it known whether they stand alone. */
export function compileProgram(
  sources: SourceFile[],
  isWhole = false,
  keep?: readonly string[],
): Compilation {
  const inputs = new Set(sources.map((source) => nativePath(pathnameOf(source))));
  const written: Value[] = [];
  const onRead = (form: Value) => written.push(form);
  const converted = notingFilesRead(inputs, () => convertProgram(sources, { onRead }));
  // The one module of a whole program exports what the files that were asked for do.
  const units = converted.map(({ unit, isImported }) =>
    isWhole && isImported ? { ...unit, exports: undefined } : unit,
  );
  const joined = isWhole && !isAsdfLoaded() ? joinedIfSelfContained(units) : undefined;
  const lowered = joined ? compileAsOne(units, joined) : units.map(compileAlone);
  const files = lowered.map((unit, index) => ({
    ...summarizeUnit(converted[index].source, unit),
    continuesScope: joined !== undefined && index > 0,
  }));
  const nameable = keep && nameableKeys(written, keep);
  const isNaming = (file: CompiledFile) => nameable && (files.length === 0 || !file.system);
  return {
    files: [...systemFiles(files), ...files].map((file) =>
      isNaming(file) ? { ...file, nameable } : file,
    ),
    inputs: [...new Set([...inputs, ...session.inputs])],
    needs: Object.fromEntries(converted.map(({ source, needs }) => [source.name, needs])),
    namesJavaScript: [...symbolsIn(written)].some(({ home }) => home === jsPackage),
  };
}

/** Undefined if the program could name or run things that the compiler has not seen. */
function joinedIfSelfContained(units: Unit[]): Joined | undefined {
  const whole: Unit = {
    forms: units.flatMap((unit) => unit.forms),
    loadForms: new Map(units.flatMap((unit) => [...unit.loadForms])),
    exports: units.flatMap((unit) => unit.exports ?? []),
  };
  const closed = liveProgramOf(whole);
  return closed.exposure.isSelfContained ? { whole, closed } : undefined;
}

function compileAsOne(units: Unit[], { whole, closed }: Joined): LoweredUnit[] {
  observedCode.optimize(whole, { isFile: true, closed, observer: diagnosticHooks.observer?.() });
  return lowerTogether(units, whole);
}

function compileAlone(unit: Unit): LoweredUnit {
  observedCode.optimize(unit, { isFile: true, observer: diagnosticHooks.observer?.() });
  return lowerUnit(unit);
}
