import { hostFiles, nativePath, type Pathname, probeFile } from '../../runtime-js/index.ts';

export const COMPILED_TYPE = 'fasl';

/** The first of these that exists: the file itself, then, if it has no type, each of `types`. */
export function findFile(pathname: Pathname, types: readonly string[]): Pathname | undefined {
  const typed = pathname.type === null ? types.map((type) => pathname.with({ type })) : [];
  // The truename of a directory has no name.
  return [pathname, ...typed].find((candidate) => probeFile(candidate)?.name);
}

export function readFileBytes(truename: Pathname): Uint8Array {
  const file = hostFiles(truename).open(nativePath(truename), 'read');
  try {
    const bytes = new Uint8Array(file.size());
    let length = 0;
    for (let count = 1; count > 0 && length < bytes.length; length += count) {
      count = file.read(bytes.subarray(length), length);
    }
    return bytes.subarray(0, length);
  } finally {
    file.close();
  }
}

/** What messages call a file: its path, from the current directory if it is under that. */
export function displayName(truename: Pathname): string {
  const path = nativePath(truename);
  const directory = hostFiles(truename).currentDirectory().replace(/\/?$/, '/');
  return path.startsWith(directory) ? path.slice(directory.length) : path;
}
