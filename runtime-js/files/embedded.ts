// Files that are part of a build.

import { type FileHandle, type FileSystem, host } from '../host/index.ts';

function refuse(): never {
  throw Object.assign(new Error('there is no file system here'), { code: 'ENOSYS' });
}

const NO_FILES: FileSystem = {
  open: refuse,
  openReplacement: refuse,
  status: () => undefined,
  realPath: (path) => path,
  rename: refuse,
  remove: refuse,
  list: () => [],
  makeDirectory: refuse,
  currentDirectory: () => '/',
  homeDirectory: () => '/',
  userName: () => undefined,
};

function handleOfBytes(bytes: string): FileHandle {
  return {
    isSeekable: true,
    read(into, position) {
      const part = bytes.slice(position ?? 0, (position ?? 0) + into.length);
      for (let index = 0; index < part.length; index++) into[index] = part.charCodeAt(index);
      return part.length;
    },
    write: refuse,
    size: () => bytes.length,
    close() {},
  };
}

/** Takes paths, and texts with a character for each byte. A real file of the same path comes first. */
export function embedFiles(entries: [string, string][]): void {
  const contents = new Map(entries);
  const real = host.files ?? NO_FILES;
  const embedded = (path: string) =>
    contents.has(path) && real.status(path) === undefined ? contents.get(path) : undefined;
  host.files = {
    ...real,
    open(path, mode) {
      const bytes = mode === 'read' ? embedded(path) : undefined;
      return bytes === undefined ? real.open(path, mode) : handleOfBytes(bytes);
    },
    status: (path) =>
      embedded(path) === undefined ? real.status(path) : { kind: 'file', modified: 0, owner: 0 },
    realPath: (path) => (embedded(path) === undefined ? real.realPath(path) : path),
  };
}
