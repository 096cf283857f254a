import {
  $loadPathname,
  $loadPrint,
  $loadTruename,
  $loadVerbose,
  $standardOutput,
  arrayToList,
  asStream,
  cl,
  fileError,
  fileWriteDate,
  formatTo,
  type LispStream,
  lispString,
  mergePathnames,
  type Optional,
  outputStream,
  type Pathname,
  probeFile,
  readableStream,
  readByte,
  T,
  textOfCodes,
  toPathname,
  truename as truenameOf,
  type Value,
} from '../../runtime-js/index.ts';
import { loadSource } from '../eval/compiler.ts';
import { isFasl, loadFasl } from './fasl.ts';
import { COMPILED_TYPE, displayName, findFile, readFileBytes } from './paths.ts';
import { decodeOrSignal, withFileBindings } from './sources.ts';

interface Loadable {
  readonly pathname: Value;
  readonly truename: Value;
  readonly name: string;
  readonly text: string;
}

export function printComment(control: string, ...args: Value[]): void {
  formatTo(outputStream($standardOutput.value), lispString(`~&; ${control}~%`), args);
}

export function load(
  filespec: Value,
  verbose: Optional = $loadVerbose.value,
  print: Optional = $loadPrint.value,
  ifMissing: Optional = T,
  format?: Optional,
): boolean {
  const file = asStream(filespec)
    ? fromStream(readableStream(filespec), format)
    : fromFile(filespec, format);
  if (file === undefined) {
    if (ifMissing === null) return false;
    return fileError(toPathname(filespec), "Couldn't load ~s: file does not exist.", filespec);
  }
  const { pathname, truename, name, text } = file;
  if (verbose !== null) printComment('loading ~s', truename ?? filespec);
  const printValues = (values: Value[]): void => printComment('~{~s~^, ~}', arrayToList(values));
  withFileBindings(
    [
      [$loadPathname, pathname],
      [$loadTruename, truename],
    ],
    () => {
      if (isFasl(text)) loadFasl(text, pathname ?? filespec);
      else loadSource({ name, text }, print === null ? undefined : printValues);
    },
  );
  return true;
}

function fromFile(filespec: Value, format: Optional): Loadable | undefined {
  const merged = mergePathnames(filespec);
  const pathname = findFile(merged, merged.type === null ? typesToTry(merged) : []);
  if (pathname === undefined) return undefined;
  const truename = truenameOf(pathname);
  const name = displayName(truename);
  const bytes = readFileBytes(truename);
  const isCompiled = isFasl(new TextDecoder().decode(bytes.subarray(0, 64)));
  const text = decodeOrSignal(name, bytes, isCompiled ? null : format);
  return { pathname, truename, name, text };
}

/** The compiled file is preferred unless its source is newer. */
function typesToTry(pathname: Pathname): string[] {
  const [sourceDate, compiledDate] = ['lisp', COMPILED_TYPE].map((type) => {
    const file = probeFile(pathname.with({ type }));
    return file === null ? 0 : fileWriteDate(file);
  });
  return [...(sourceDate > compiledDate ? [] : [COMPILED_TYPE]), 'lisp', 'lsp', 'cl'];
}

function fromStream(stream: LispStream, format: Optional): Loadable {
  const pathname = stream.pathname ? mergePathnames(stream.pathname) : null;
  const truename = pathname && truenameOf(pathname);
  const name = truename ? displayName(truename) : '<stream>';
  const isText = stream.elementType === cl('CHARACTER');
  const next = (): number => (isText ? stream.readCode() : Number(readByte(stream, null, -1)));
  const codes: number[] = [];
  for (let code = next(); code >= 0; code = next()) codes.push(code);
  const text = isText ? textOfCodes(codes) : decodeOrSignal(name, Uint8Array.from(codes), format);
  return { pathname, truename, name, text };
}
