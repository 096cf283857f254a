import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { summarizeUnit } from '../../backend/linker/summarize.ts';
import { diagnosticHooks, withVerdict } from '../../frontend/diagnostics/report.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $compileVerbose,
  bindings,
  type FileStream,
  keyword,
  mergePathnames,
  type Optional,
  openFile,
  type Pathname,
  protect,
  truename as truenameOf,
  unbindTo,
  type Value,
  valuesOfArray,
} from '../../runtime-js/index.ts';
import {
  CompileError,
  convertSource,
  lowerUnit,
  optimizeUnit,
  withdrawDefinitions,
} from '../eval/compiler.ts';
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

/** Undefined if the source has errors, which have been reported. */
function compileSource(source: SourceFile, pathname: Value): CompiledFile | undefined {
  const mark = bindings.depth;
  try {
    const unit = whileCompiling(pathname, () => convertSource(source));
    optimizeUnit(unit, { isFile: true, observer: diagnosticHooks.observer?.() });
    return summarizeUnit(source, lowerUnit(unit));
  } catch (thrown) {
    if (!(thrown instanceof CompileError)) throw thrown;
    return undefined;
  } finally {
    unbindTo(mark);
    // What a file defines is on call for its own macros, but is not to exist until it is loaded.
    if ($compileFilePathname.value === null) withdrawDefinitions();
  }
}

export function compileFilePathname(input: Value, output: Optional = null): Pathname {
  const standard = mergePathnames(input).with({ type: COMPILED_TYPE });
  return output === null ? standard : mergePathnames(output, standard);
}

function sourcePathname(input: Value): Pathname {
  const merged = mergePathnames(input);
  return findFile(merged, ['lisp']) ?? merged;
}

/** Without a file system, `compile-file` gets no further than the error of looking for its source. */
export function compileFileWithoutFiles(input: Value): Value {
  return truenameOf(sourcePathname(input));
}

export function compileFile(
  input: Value,
  output?: Optional,
  verbose: Optional = $compileVerbose.value,
  _print?: Optional,
  format?: Optional,
): Value {
  const pathname = sourcePathname(input);
  const truename = truenameOf(pathname);
  if (verbose !== null) printComment('compiling file ~s', truename);
  const name = displayName(truename);
  const source = { name, text: decodeOrSignal(name, readFileBytes(truename), format) };

  const compileAndWrite = (): Value => {
    const compiled = compileSource(source, pathname);
    if (compiled === undefined) return null;
    const written = writeTextFile(compileFilePathname(input, output), faslText(compiled));
    if (verbose !== null) printComment('wrote ~s', written);
    return written;
  };
  return valuesOfArray(withVerdict(compileAndWrite));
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
