import {
  hostFiles,
  keyword,
  lispString,
  nativePath,
  symbolNamed,
  toFunction,
  type Value,
} from '../../runtime-js/index.ts';

export const COMPILED_TYPE = 'fasl';

/** Calls a standard function the way Lisp code would, with `keys` as its keyword arguments. */
export function callStandard(name: string, args: Value[], keys: Record<string, Value> = {}): Value {
  const pairs = Object.entries(keys).flatMap(([key, value]) => [keyword(key.toUpperCase()), value]);
  return toFunction(symbolNamed(name))(...args, ...pairs);
}

export function withType(pathname: Value, type: string): Value {
  return callStandard('make-pathname', [], { type: lispString(type), defaults: pathname });
}

/** The first of these that exists: the file itself, then, if it has no type, each of `types`. */
export function findFile(pathname: Value, types: readonly string[]): Value {
  const isTyped = callStandard('pathname-type', [pathname]) !== null;
  const candidates = [pathname, ...(isTyped ? [] : types.map((type) => withType(pathname, type)))];
  return candidates.find(isFile) ?? null;
}

function isFile(pathname: Value): boolean {
  const truename = callStandard('probe-file', [pathname]);
  return truename !== null && callStandard('pathname-name', [truename]) !== null;
}

export function readFileBytes(truename: Value): Uint8Array {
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
export function displayName(truename: Value): string {
  const path = nativePath(truename);
  const directory = hostFiles(truename).currentDirectory().replace(/\/?$/, '/');
  return path.startsWith(directory) ? path.slice(directory.length) : path;
}
