import { arrayToList, type List, type Optional, T, type Value } from '../core/index.ts';
import type { FileSystem } from '../host/index.ts';
import {
  absolutePathname,
  fileError,
  isGivenPart,
  isWildPart,
  matchPart,
  PATH,
  type Pathname,
  type PathPart,
  pathnameOfNative,
} from '../pathnames/index.ts';
import { withFiles } from './operations.ts';

// The paths of directories here end in a slash.

function isDirectory(files: FileSystem, path: string): boolean {
  return files.status(path)?.kind === 'directory';
}

function subdirectories(files: FileSystem, path: string, wild: PathPart): string[] {
  return files
    .list(path)
    .filter((name) => matchPart(name, wild) !== undefined)
    .map((name) => `${path}${name}/`)
    .filter((each) => isDirectory(files, each));
}

/** A directory and all below it. Each is listed once, however many links lead to it. */
function directoryTree(files: FileSystem, root: string): string[] {
  const seen = new Set([files.realPath(root)]);
  const tree = [root];
  for (const path of tree) {
    for (const child of subdirectories(files, path, PATH.wild)) {
      const real = files.realPath(child);
      if (!seen.has(real)) tree.push(child);
      seen.add(real);
    }
  }
  return tree;
}

function followStep(files: FileSystem, path: string, step: PathPart): string[] {
  if (step === PATH.wildInferiors) return directoryTree(files, path);
  if (isWildPart(step)) return subdirectories(files, path, step);
  if (step === PATH.home) return [`${files.homeDirectory()}/`];
  const next = `${path}${typeof step === 'string' ? step : '..'}/`;
  return isDirectory(files, next) ? [next] : [];
}

function matchingEntries(files: FileSystem, path: string, { name, type }: Pathname): string[] {
  if (!isGivenPart(name) && !isGivenPart(type)) return [path];
  const isMatch = (entry: string) => {
    const candidate = pathnameOfNative(entry);
    return matchPart(candidate.name, name ?? PATH.wild) && matchPart(candidate.type, type);
  };
  const isWild = name === null || isWildPart(name) || isWildPart(type);
  const entries = isWild
    ? files.list(path).filter(isMatch)
    : [[name, type].filter(isGivenPart).join('.')];
  return entries
    .map((entry) => path + entry)
    .filter((entry) => isWild || files.status(entry) !== undefined);
}

function checkSteps(pattern: Pathname, steps: readonly PathPart[]): void {
  steps.forEach((step, index) => {
    const hasNoParent = index === 0 || steps[index - 1] === PATH.wildInferiors;
    if (hasNoParent && (step === PATH.up || step === PATH.back)) {
      fileError(pattern, '~s is misplaced in the directory of ~s.', step, pattern);
    }
  });
}

export function listDirectory(designator: Value, resolvesLinks: Optional = T): List {
  const pattern = absolutePathname(designator);
  const steps = pattern.directory?.slice(1) ?? [];
  checkSteps(pattern, steps);
  const paths = withFiles(pattern, 'list', (files) => {
    let directories = ['/'];
    for (const step of steps)
      directories = directories.flatMap((path) => followStep(files, path, step));
    return directories
      .flatMap((path) => matchingEntries(files, path, pattern))
      .map((path) => {
        const status = files.status(path);
        const isResolved = resolvesLinks !== null && status !== undefined;
        const name = isResolved ? files.realPath(path) : path;
        return status?.kind === 'directory' ? name.replace(/\/?$/, '/') : name;
      });
  });
  return arrayToList([...new Set(paths)].sort().map((path) => pathnameOfNative(path)));
}
