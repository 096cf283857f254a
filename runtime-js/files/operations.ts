import {
  lispString,
  type Optional,
  T,
  toBoolean,
  twoValues,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import type { FileStatus, FileSystem } from '../host/index.ts';
import { host } from '../host/index.ts';
import {
  absolutePathname,
  fileError,
  hostFiles,
  mergePathnames,
  nativePath,
  nativeText,
  type Pathname,
  pathnameOfNative,
} from '../pathnames/index.ts';
import { writeLine } from '../streams/index.ts';

/** The universal time of the start of 1970. */
const UNIX_EPOCH = 2208988800;

/** Runs `action`, and gives the reason to `onFailure` if the operating system refuses it. */
export function attemptOnHost<Result>(
  action: () => Result,
  onFailure: (reason: Value) => never,
): Result {
  let reason: string;
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof Error && 'code' in thrown)) throw thrown;
    reason = /^E[A-Z]+: ([^,]*)/.exec(thrown.message)?.[1] ?? thrown.message;
  }
  return onFailure(lispString(reason));
}

/** A failure becomes a `file-error` that says "Cannot <verb> <pathname>". */
export function withFiles<Result>(
  pathname: Value,
  verb: string,
  action: (files: FileSystem) => Result,
): Result {
  const files = hostFiles(pathname);
  return attemptOnHost(
    () => action(files),
    (reason) => fileError(pathname, `Cannot ${verb} ~s: ~a.`, pathname, reason),
  );
}

export function missingFile(pathname: Pathname): never {
  return fileError(pathname, 'The file ~s does not exist.', pathname);
}

export function statusOfFile(pathname: Pathname): FileStatus | undefined {
  const path = nativePath(pathname);
  return withFiles(pathname, 'examine', (files) => files.status(path));
}

function existingStatus(designator: Value): FileStatus {
  const pathname = mergePathnames(designator);
  return statusOfFile(pathname) ?? missingFile(pathname);
}

export function probeFile(designator: Value): Pathname | null {
  if (host.files === undefined) return null;
  const pathname = absolutePathname(designator);
  const status = statusOfFile(pathname);
  if (status === undefined) return null;
  // A name such as /dev/stdin may lead to a pipe, which has no path.
  if (status.kind === 'other') return pathname;
  const path = withFiles(pathname, 'resolve', (files) => files.realPath(nativeText(pathname)));
  return pathnameOfNative(path, status.kind === 'directory');
}

export function truename(designator: Value): Pathname {
  return probeFile(designator) ?? missingFile(mergePathnames(designator));
}

export function fileWriteDate(designator: Value): number {
  return Math.floor(existingStatus(designator).modified / 1000) + UNIX_EPOCH;
}

export function fileAuthor(designator: Value): Value {
  const { owner } = existingStatus(designator);
  const name = withFiles(designator, 'find the owner of', (files) => files.userName(owner));
  return name === undefined ? null : lispString(name);
}

export function deleteFile(designator: Value): Value {
  const pathname = mergePathnames(designator);
  const path = nativePath(pathname);
  withFiles(pathname, 'delete', (files) => files.remove(path));
  return T;
}

export function renameFile(designator: Value, newName: Value): Value {
  const original = mergePathnames(designator);
  const renamed = mergePathnames(newName, original);
  const oldTruename = truename(original);
  const [from, to] = [original, renamed].map(nativePath);
  withFiles(original, 'rename', (files) => files.rename(from, to));
  return valuesOfArray([renamed, oldTruename, truename(renamed)]);
}

export function ensureDirectoriesExist(designator: Value, isVerbose: Optional = null): Value {
  const pathname = absolutePathname(designator);
  nativeText(pathname.with({ name: pathname.name ?? '' })); // Refuses wildcards anywhere.
  const directory = pathname.with({ name: null, type: null });
  const isMissing = statusOfFile(directory) === undefined;
  if (isMissing) {
    const path = nativeText(directory);
    if (isVerbose !== null) writeLine(lispString(`creating directory: ${path}`));
    withFiles(directory, 'create', (files) => files.makeDirectory(path));
  }
  return twoValues(designator, toBoolean(isMissing));
}
