import { typeError } from '../conditions/index.ts';
import { hooks, isKeyword, type Optional, type Value } from '../core/index.ts';
import type { FileHandle, FileStatus, FileSystem, OpenedFile } from '../host/index.ts';
import { fileError, mergePathnames, nativePath, type Pathname } from '../pathnames/index.ts';
import { FileStream, streamError, toExternalFormat } from '../streams/index.ts';
import { elementLayout } from './element-types.ts';
import { attemptOnHost, missingFile, statusOfFile, withFiles } from './operations.ts';

const DIRECTIONS = ['input', 'output', 'io', 'probe'] as const;
const IF_MISSING = ['error', 'create', 'nil'] as const;
const IF_EXISTS = [
  'error',
  'new-version',
  'rename',
  'rename-and-delete',
  'overwrite',
  'append',
  'supersede',
  'nil',
] as const;

type IfExists = (typeof IF_EXISTS)[number];

const openOutputFiles = new Set<FileStream>();

function closeOpenFiles(succeeded: boolean): void {
  for (const stream of openOutputFiles) stream.close(!succeeded);
}

function chooseOption<Name extends string>(
  value: Optional,
  names: readonly Name[],
  fallback: Name,
): Name {
  if (value === undefined) return fallback;
  const notation = (name: string) => (name === 'nil' ? name : `:${name}`);
  const given = isKeyword(value) ? `:${value.name.toLowerCase()}` : value === null && 'nil';
  const chosen = names.find((name) => notation(name) === given);
  return chosen ?? typeError(value, `(member ${names.map(notation).join(' ')})`);
}

/** A link that leads nowhere gets its target made. */
function createFile(files: FileSystem, name: string): OpenedFile {
  const path = name.endsWith('/') ? name : files.realPath(name);
  const conclude = (abort: boolean) => {
    if (abort && files.status(path) !== undefined) files.remove(path);
  };
  return { handle: files.open(path, 'create'), conclude };
}

function openForOutput(
  files: FileSystem,
  path: string,
  status: FileStatus | undefined,
  ifExists: IfExists,
  isInput: boolean,
): OpenedFile {
  if (status === undefined) return createFile(files, path);
  if (status.kind === 'file' && ifExists !== 'append' && ifExists !== 'overwrite') {
    files.open(path, 'write').close(); // Renaming would get round the file's own protection.
    return files.openReplacement(path, ifExists === 'rename');
  }
  const mode = ifExists === 'append' ? 'append' : 'write';
  return { handle: files.open(path, isInput ? 'update' : mode) };
}

/** A failure to read or write becomes a `stream-error`. */
function reportingFailures(handle: FileHandle, streamOf: () => FileStream): FileHandle {
  const fail = (reason: Value) => streamError(streamOf(), 'Cannot use ~s: ~a.', streamOf(), reason);
  return {
    ...handle,
    read: (into, position) => attemptOnHost(() => handle.read(into, position), fail),
    write: (octets, position) => attemptOnHost(() => handle.write(octets, position), fail),
  };
}

function refuseExisting(pathname: Pathname): never {
  return fileError(pathname, 'The file ~s already exists.', pathname);
}

export function openFile(
  designator: Value,
  directionOption?: Optional,
  elementType?: Optional,
  ifExistsOption?: Optional,
  ifMissingOption?: Optional,
  externalFormat?: Optional,
): FileStream | null {
  const pathname = mergePathnames(designator);
  const direction = chooseOption(directionOption, DIRECTIONS, 'input');
  const isInput = direction === 'input' || direction === 'io';
  const isOutput = direction === 'output' || direction === 'io';
  const ifExists = chooseOption(isOutput ? ifExistsOption : undefined, IF_EXISTS, 'error');
  const mayCreate = isOutput && ifExists !== 'append' && ifExists !== 'overwrite';
  const usualIfMissing = direction === 'probe' ? 'nil' : mayCreate ? 'create' : 'error';
  const ifMissing = chooseOption(ifMissingOption, IF_MISSING, usualIfMissing);
  const layout = elementLayout(elementType);
  const format = toExternalFormat(externalFormat);

  const status = statusOfFile(pathname);
  if (status === undefined && ifMissing !== 'create') {
    return ifMissing === 'nil' ? null : missingFile(pathname);
  }
  if (status !== undefined && isOutput && ['nil', 'error'].includes(ifExists)) {
    return ifExists === 'nil' ? null : refuseExisting(pathname);
  }
  const path = nativePath(pathname);
  const { handle, conclude } = withFiles(pathname, 'open', (files): OpenedFile => {
    if (isOutput) return openForOutput(files, path, status, ifExists, isInput);
    return { handle: status ? files.open(path, 'read') : createFile(files, path).handle };
  });
  const onClose = (abort: boolean) => {
    openOutputFiles.delete(stream);
    withFiles(pathname, 'finish writing', () => conclude?.(abort));
  };
  const stream: FileStream = new FileStream(
    reportingFailures(handle, () => stream),
    { isInput, isOutput, layout, format, pathname, onClose },
  );
  if (isOutput) {
    openOutputFiles.add(stream);
    hooks.closeOpenFiles = closeOpenFiles;
  }
  if (ifExists === 'append') stream.seek(Number.POSITIVE_INFINITY);
  if (direction === 'probe') stream.close(false);
  return stream;
}
