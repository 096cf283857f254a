import { raise } from '../conditions/index.ts';
import {
  hooks,
  isString,
  type LispString,
  lispString,
  type Optional,
  twoValues,
  type Value,
} from '../core/index.ts';
import { type FileSystem, host } from '../host/index.ts';
import { stringText } from '../strings/index.ts';
import { toPathname } from './designators.ts';
import { translateLogicalPathname } from './logical.ts';
import { mergePathnames } from './merging.ts';
import { pathnameOfTokens } from './parsing.ts';
import { isGivenPart, PATH, type Pathname, type PathPart } from './pathname.ts';
import { isWildPathname } from './wildcards.ts';

export function fileError(pathname: Value, control: string, ...args: Value[]): never {
  return raise('file-error', { pathname }, control, ...args);
}

export function hostFiles(pathname: Value): FileSystem {
  return host.files ?? fileError(pathname, 'There is no file system here for ~s.', pathname);
}

/** Parses a path of the operating system, in which no character is a wildcard. */
export function pathnameOfNative(path: string, isDirectory = false): Pathname {
  const text = isDirectory && path !== '' ? `${path}/` : path;
  const tokens = Array.from(text, (char) => ('*?[\\~'.includes(char) ? `\\${char}` : char));
  return pathnameOfTokens(tokens).with({ version: null });
}

function nativeStep(step: PathPart, pathname: Pathname): string {
  if (step === PATH.home) return hostFiles(pathname).homeDirectory().slice(1);
  return typeof step === 'string' ? step : '..';
}

/** The operating system's name for a physical pathname, which is not merged. */
export function nativeText(pathname: Pathname): string {
  const { directory, name, type } = pathname;
  if (isWildPathname(pathname.with({ version: null }))) {
    fileError(pathname, '~s has wildcards, so it names no one file.', pathname);
  }
  if (isGivenPart(type) && !isGivenPart(name)) {
    fileError(pathname, 'The pathname names no file, as it has a type but no name.');
  }
  const steps = (directory ?? []).slice(1).map((step) => `${nativeStep(step, pathname)}/`);
  const root = directory?.[0] === PATH.absolute ? '/' : '';
  return root + steps.join('') + [name, type].filter(isGivenPart).join('.');
}

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Where the program has changed to, which in a thread is not the process's directory. */
    workingDirectory?(): string;
  }
}

/** Merged with the defaults and the working directory, and translated if it is logical. */
export function absolutePathname(designator: Value): Pathname {
  const physical = translateLogicalPathname(mergePathnames(designator));
  if (physical.directory?.[0] === PATH.absolute) return physical;
  const directory = hooks.workingDirectory?.() ?? hostFiles(physical).currentDirectory();
  return mergePathnames(physical, pathnameOfNative(directory, true));
}

/** The absolute path of the file that a pathname designator names. */
export function nativePath(designator: Value): string {
  return nativeText(absolutePathname(designator));
}

export function nativeNamestring(designator: Value, asFile: Optional = null): LispString {
  const text = isString(designator)
    ? stringText(designator)
    : nativeText(translateLogicalPathname(toPathname(designator)));
  return lispString(asFile === null ? text : text.replace(/(?<=.)\/$/, ''));
}

export function parseNativeNamestring(
  path: Value,
  _host?: Optional,
  _defaults?: Optional,
  asDirectory: Optional = null,
): Value {
  if (!isString(path)) return twoValues(toPathname(path), 0);
  const text = stringText(path);
  return twoValues(pathnameOfNative(text, asDirectory !== null), [...text].length);
}

export function userHomedirPathname(): Pathname {
  return pathnameOfNative(host.files?.homeDirectory() ?? '/', true);
}
