import type { Optional, Value } from '../core/index.ts';
import { defaultPathname, toPathname } from './designators.ts';
import {
  PATH,
  Pathname,
  type PathnameHost,
  type PathPart,
  physicalHost,
  WildPattern,
} from './pathname.ts';

/** Logical names are in upper case, and the files that they stand for in lower case. */
export function movedToHost(pathname: Pathname, host: PathnameHost): Pathname {
  if (pathname.isLogical === (host !== physicalHost)) return pathname;
  const recase = (text: string) => (pathname.isLogical ? text.toLowerCase() : text.toUpperCase());
  const convert = (part: PathPart): PathPart => {
    if (part instanceof WildPattern) return new WildPattern(recase(part.source));
    return typeof part === 'string' ? recase(part) : part;
  };
  return new Pathname({
    host,
    directory: pathname.directory?.map(convert),
    name: convert(pathname.name),
    type: convert(pathname.type),
    version: pathname.version,
  });
}

/** Lets each `:back` cancel the directory before it. */
export function simplifyDirectory(directory: readonly PathPart[]): PathPart[] {
  const steps: PathPart[] = [];
  for (const step of directory) {
    const last = steps.at(-1);
    const isNamed = typeof last === 'string' || last instanceof WildPattern || last === PATH.wild;
    if (step === PATH.back && isNamed) steps.pop();
    else steps.push(step);
  }
  return steps;
}

function mergeDirectories({ directory }: Pathname, base: Pathname): readonly PathPart[] | null {
  if (directory?.[0] !== PATH.relative || base.directory === null)
    return directory ?? base.directory;
  return simplifyDirectory([...base.directory, ...directory.slice(1)]);
}

export function mergePathnames(
  designator: Value,
  defaults?: Optional,
  defaultVersion: Optional = PATH.newest,
): Pathname {
  const given = defaults === undefined ? defaultPathname() : toPathname(defaults);
  const parsed = toPathname(designator, given.host);
  // A physical pathname that says nothing of where it is goes wherever the defaults are.
  const isPlaced = parsed.isLogical || parsed.directory?.[0] === PATH.absolute;
  const pathname = isPlaced ? parsed : movedToHost(parsed, given.host);
  const base = movedToHost(given, pathname.host);
  return pathname.with({
    device: pathname.device ?? base.device,
    directory: mergeDirectories(pathname, base),
    name: pathname.name ?? base.name,
    type: pathname.type ?? base.type,
    version: pathname.version ?? (pathname.name === null ? base.version : null) ?? defaultVersion,
  });
}
