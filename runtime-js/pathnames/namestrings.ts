import { type LispString, lispString, type Optional, type Value } from '../core/index.ts';
import { defaultPathname, toPathname } from './designators.ts';
import { fileError } from './native.ts';
import { PATH, type Pathname } from './pathname.ts';
import { isSamePart } from './wildcards.ts';

function requireText(text: string | undefined, pathname: Pathname): string {
  return (
    text ?? fileError(pathname, 'The pathname has no namestring, as it has a type but no name.')
  );
}

export function namestringOf(pathname: Pathname): string {
  return requireText(pathname.namestring, pathname);
}

export function namestring(designator: Value): LispString {
  return lispString(namestringOf(toPathname(designator)));
}

export function fileNamestring(designator: Value): LispString {
  const pathname = toPathname(designator);
  return lispString(requireText(pathname.fileText, pathname));
}

export function directoryNamestring(designator: Value): LispString {
  const pathname = toPathname(designator);
  return lispString(requireText(pathname.directoryText, pathname));
}

export function hostNamestring(designator: Value): LispString {
  return lispString(toPathname(designator).host.name);
}

export function enoughNamestring(designator: Value, defaults?: Optional): LispString {
  const pathname = toPathname(designator);
  const base = defaults === undefined ? defaultPathname() : toPathname(defaults);
  const { directory } = pathname;
  const prefix = base.directory ?? [];
  const isBelow =
    !pathname.isLogical &&
    !base.isLogical &&
    prefix.length > 1 &&
    directory !== null &&
    prefix.every((step, index) => isSamePart(step, directory[index]));
  if (!isBelow) return namestring(pathname);
  return namestring(
    pathname.with({ directory: [PATH.relative, ...directory.slice(prefix.length)] }),
  );
}
