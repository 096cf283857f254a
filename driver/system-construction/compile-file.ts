import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $compileVerbose,
  type Condition,
  cl,
  type FileStream,
  isConditionOfType,
  keyword,
  mergePathnames,
  type Optional,
  openFile,
  type Pathname,
  protect,
  toBoolean,
  truename as truenameOf,
  type Value,
  valuesOfArray,
  withHandler,
} from '../../runtime-js/index.ts';
import { convertSource, lowerUnit, optimizeUnit } from '../compiler.ts';
import { faslText } from './fasl.ts';
import { printComment } from './load.ts';
import { COMPILED_TYPE, displayName, findFile, readFileBytes } from './paths.ts';
import { decodeOrSignal, withFileBindings } from './sources.ts';

/** Runs `body` with the bindings that `compile-file` makes for the file at `pathname`. */
export function whileCompiling<Result>(pathname: Value, body: () => Result): Result {
  return withFileBindings(
    [
      [$compileFilePathname, pathname],
      [$compileFileTruename, truenameOf(pathname)],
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

export function compileFilePathname(input: Value, output: Optional = null): Pathname {
  const standard = mergePathnames(input).with({ type: COMPILED_TYPE });
  return output === null ? standard : mergePathnames(output, standard);
}

export function compileFile(
  input: Value,
  output?: Optional,
  verbose: Optional = $compileVerbose.value,
  _print?: Optional,
  format?: Optional,
): Value {
  const merged = mergePathnames(input);
  const pathname = findFile(merged, ['lisp']) ?? merged;
  const truename = truenameOf(pathname);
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
  const [direction, ifExists, format] = ['OUTPUT', 'SUPERSEDE', 'UTF-8'].map(keyword);
  const stream = openFile(
    pathname,
    direction,
    undefined,
    ifExists,
    undefined,
    format,
  ) as FileStream;
  let isComplete = false;
  protect(
    () => {
      stream.writeText(text);
      isComplete = true;
    },
    () => stream.close(!isComplete),
  );
  return truenameOf(pathname);
}
