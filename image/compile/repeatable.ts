import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import {
  type FileStatus,
  type FileSystem,
  flushStandardStreams,
  type Host,
  host,
  hostFiles,
  nativePath,
  withHost,
} from '../../runtime-js/index.ts';
import type { Compilation } from '../protocol/jobs.ts';
import { pathnameOf } from '../systems/files.ts';

/**
 * Notes whether the result follows from the sources alone: nothing was printed, and no macro asked
 * for the time, the environment, input or another file.
 */
export function notingRepeatability(
  sources: SourceFile[],
  compile: () => Compilation,
): Compilation {
  let isRepeatable = true;
  const note = (): void => {
    isRepeatable = false;
  };
  const files = watchedFiles(new Set(sources.map((each) => nativePath(pathnameOf(each)))), note);
  const watched = new Proxy(host, {
    get(real, name: keyof Host) {
      if (name === 'files') return files;
      note();
      return real[name];
    },
  });
  return withHost(watched, () => {
    const compilation = compile();
    flushStandardStreams();
    // Through that package a macro can reach the world without going through the host.
    return { ...compilation, isRepeatable: isRepeatable && !compilation.namesJavaScript };
  });
}

/** The compiler itself asks only where the sources are. */
function watchedFiles(sources: Set<string>, note: () => void): FileSystem {
  const watched = Object.entries(hostFiles(null)).map(([name, method]) => [
    name,
    (...args: [string]) => {
      const locates = (name === 'status' || name === 'realPath') && sources.has(args[0]);
      if (!locates && name !== 'currentDirectory') note();
      const result = method(...args);
      return name === 'status' && result ? withWatchedStatus(result, note) : result;
    },
  ]);
  return Object.fromEntries(watched);
}

function withWatchedStatus(status: FileStatus, note: () => void): FileStatus {
  return new Proxy(status, {
    get(target, name: keyof FileStatus) {
      if (name !== 'kind') note();
      return target[name];
    },
  });
}
