import {
  $loadPathname,
  $loadPrint,
  $loadTruename,
  $loadVerbose,
  $standardOutput,
  arrayToList,
  asStream,
  cl,
  formatTo,
  lispString,
  type Optional,
  outputStream,
  raise,
  T,
  textOfCodes,
  toCode,
  typep,
  type Value,
} from '../../runtime-js/index.ts';
import { loadSource } from '../compiler.ts';
import { isFasl, loadFasl } from './fasl.ts';
import {
  COMPILED_TYPE,
  callStandard,
  displayName,
  findFile,
  readFileBytes,
  withType,
} from './paths.ts';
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
  const file = asStream(filespec) ? fromStream(filespec, format) : fromFile(filespec, format);
  if (file === undefined) {
    if (ifMissing === null) return false;
    const pathname = callStandard('pathname', [filespec]);
    return raise('file-error', { pathname }, "Couldn't load ~s: file does not exist.", filespec);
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
  const merged = callStandard('merge-pathnames', [filespec]);
  const pathname = findFile(merged, typesToTry(merged));
  if (pathname === null) return undefined;
  const truename = callStandard('truename', [pathname]);
  const name = displayName(truename);
  const bytes = readFileBytes(truename);
  const isCompiled = isFasl(new TextDecoder().decode(bytes.subarray(0, 64)));
  return {
    pathname,
    truename,
    name,
    text: decodeOrSignal(name, bytes, isCompiled ? null : format),
  };
}

/** The compiled file is preferred unless its source is newer. */
function typesToTry(pathname: Value): string[] {
  if (callStandard('pathname-type', [pathname]) !== null) return [];
  const [sourceDate, compiledDate] = ['lisp', COMPILED_TYPE].map((type) => {
    const file = callStandard('probe-file', [withType(pathname, type)]);
    return file === null ? 0 : Number(callStandard('file-write-date', [file]));
  });
  return [...(sourceDate > compiledDate ? [] : [COMPILED_TYPE]), 'lisp', 'lsp', 'cl'];
}

function fromStream(stream: Value, format: Optional): Loadable {
  const isFile = typep(stream, cl('FILE-STREAM'));
  const pathname = isFile ? callStandard('merge-pathnames', [stream]) : null;
  const truename = isFile ? callStandard('truename', [stream]) : null;
  const name = isFile ? displayName(truename) : '<stream>';
  const isText = callStandard('stream-element-type', [stream]) === cl('CHARACTER');
  const readOne = (): Value => callStandard(isText ? 'read-char' : 'read-byte', [stream, null]);
  const codes: number[] = [];
  for (let item = readOne(); item !== null; item = readOne()) {
    codes.push(typeof item === 'number' ? item : toCode(item));
  }
  const text = isText ? textOfCodes(codes) : decodeOrSignal(name, Uint8Array.from(codes), format);
  return { pathname, truename, name, text };
}
