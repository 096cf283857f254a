import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $compileVerbose,
  type Condition,
  cl,
  isConditionOfType,
  keyword,
  lispString,
  type Optional,
  protect,
  toBoolean,
  type Value,
  valuesOfArray,
  withHandler,
} from '../../runtime-js/index.ts';
import { convertSource, lowerUnit, optimizeUnit } from '../compiler.ts';
import { faslText } from './fasl.ts';
import { printComment } from './load.ts';
import {
  COMPILED_TYPE,
  callStandard,
  displayName,
  findFile,
  readFileBytes,
  withType,
} from './paths.ts';
import { decodeOrSignal, withFileBindings } from './sources.ts';

/** Runs `body` with the bindings that `compile-file` makes for the file at `pathname`. */
export function whileCompiling<Result>(pathname: Value, body: () => Result): Result {
  return withFileBindings(
    [
      [$compileFilePathname, pathname],
      [$compileFileTruename, callStandard('truename', [pathname])],
    ],
    body,
  );
}

export function compileSource(source: SourceFile, pathname: Value): CompiledFile {
  return whileCompiling(pathname, () => {
    const unit = convertSource(source);
    optimizeUnit(unit, { otherUnits: [] });
    return summarizeUnit(source, lowerUnit(unit));
  });
}

export function compileFilePathname(input: Value, output: Optional = null): Value {
  const standard = withType(callStandard('merge-pathnames', [input]), COMPILED_TYPE);
  return output === null ? standard : callStandard('merge-pathnames', [output, standard]);
}

export function compileFile(
  input: Value,
  output?: Optional,
  verbose: Optional = $compileVerbose.value,
  _print?: Optional,
  format?: Optional,
): Value {
  const merged = callStandard('merge-pathnames', [input]);
  const pathname = findFile(merged, ['lisp']) ?? merged;
  const truename = callStandard('truename', [pathname]);
  if (verbose !== null) printComment('compiling file ~s', truename);
  const name = displayName(truename);
  const source = { name, text: decodeOrSignal(name, readFileBytes(truename), format) };

  let hasWarned = false;
  let hasFailed = false;
  const note = (condition: Condition): void => {
    if (!isConditionOfType(condition, cl('WARNING'))) return;
    hasWarned = true;
    hasFailed ||= !isConditionOfType(condition, cl('STYLE-WARNING'));
  };
  const compiled = withHandler(note, () => compileSource(source, pathname));
  const written = writeTextFile(compileFilePathname(input, output), faslText(compiled));
  if (verbose !== null) printComment('wrote ~s', written);
  return valuesOfArray([written, toBoolean(hasWarned), toBoolean(hasFailed)]);
}

/** Returns the file's truename. */
function writeTextFile(pathname: Value, text: string): Value {
  const stream = callStandard('open', [pathname], {
    direction: keyword('OUTPUT'),
    'if-exists': keyword('SUPERSEDE'),
    'external-format': keyword('UTF-8'),
  });
  let isComplete = false;
  protect(
    () => {
      callStandard('write-string', [lispString(text), stream]);
      isComplete = true;
    },
    () => callStandard('close', [stream], { abort: toBoolean(!isComplete) }),
  );
  return callStandard('truename', [pathname]);
}
