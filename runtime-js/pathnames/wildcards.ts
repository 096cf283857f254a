import { simpleError, typeError } from '../conditions/index.ts';
import { isKeyword, type Optional, type Value } from '../core/index.ts';
import { toPathname } from './designators.ts';
import { movedToHost } from './merging.ts';
import { isWildcardToken, NAMESTRING_TOKEN, partOfTokens, unescapedToken } from './parsing.ts';
import { isGivenPart, PATH, Pathname, type PathPart, WildPattern } from './pathname.ts';

export function isWildPart(part: Value | string): boolean {
  return part === PATH.wild || part === PATH.wildInferiors || part instanceof WildPattern;
}

export function isSamePart(first: PathPart, second: PathPart): boolean {
  const arePatterns = first instanceof WildPattern && second instanceof WildPattern;
  return arePatterns ? first.source === second.source : first === second;
}

export function isWildPathname({ directory, name, type, version }: Pathname): boolean {
  return [...(directory ?? []), name, type, version].some(isWildPart);
}

export function wildPathnameP(designator: Value, field: Optional = null): boolean {
  const pathname = toPathname(designator);
  if (field === null) return isWildPathname(pathname);
  const { directory, name, type, version } = pathname;
  const fields: Record<string, readonly (Value | string)[] | undefined> = {
    HOST: [],
    DEVICE: [],
    DIRECTORY: directory ?? [],
    NAME: [name],
    TYPE: [type],
    VERSION: [version],
  };
  const parts =
    isKeyword(field) && Object.hasOwn(fields, field.name) ? fields[field.name] : undefined;
  return (
    parts?.some(isWildPart) ??
    typeError(field, '(member nil :host :device :directory :name :type :version)')
  );
}

function tokensOf({ source }: WildPattern): string[] {
  return source.match(NAMESTRING_TOKEN) ?? [];
}

function regExpOfToken(token: string): string {
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  if (token === '*') return '(.*?)';
  if (token === '?') return '(.)';
  if (token[0] === '[') return `(${Array.from(token.slice(1, -1), literal).join('|')})`;
  return literal(unescapedToken(token));
}

/** What each wildcard of `wild` stands for in `part`. Undefined if it does not match. */
export function matchPart(part: PathPart, wild: PathPart): PathPart[] | undefined {
  if (wild === PATH.wild) return [part];
  if (isSamePart(part, wild) || (!isGivenPart(part) && !isGivenPart(wild))) return [];
  if (!(wild instanceof WildPattern) || typeof part !== 'string') return undefined;
  return new RegExp(`^${tokensOf(wild).map(regExpOfToken).join('')}$`, 'su').exec(part)?.slice(1);
}

/** The steps that one wild step matched, and what its wildcards stand for. */
interface Capture {
  readonly steps: readonly PathPart[];
  readonly pieces: PathPart[];
}

function matchSteps(steps: readonly PathPart[], wilds: readonly PathPart[]): Capture[] | undefined {
  if (wilds.length === 0) return steps.length === 0 ? [] : undefined;
  const [wild, ...laterWilds] = wilds;
  if (wild === PATH.wildInferiors) {
    for (let count = 0; count <= steps.length; count++) {
      const later = matchSteps(steps.slice(count), laterWilds);
      const taken = steps.slice(0, count);
      if (later !== undefined) return [{ steps: taken, pieces: taken }, ...later];
    }
    return undefined;
  }
  const pieces = steps.length > 0 ? matchPart(steps[0], wild) : undefined;
  const later = pieces && matchSteps(steps.slice(1), laterWilds);
  if (pieces === undefined || later === undefined) return undefined;
  return isWildPart(wild) ? [{ steps: [steps[0]], pieces }, ...later] : later;
}

function matchDirectory(pathname: Pathname, { directory }: Pathname): Capture[] | undefined {
  if (directory === null) return [];
  const start = pathname.isLogical ? PATH.absolute : PATH.relative;
  return matchSteps(pathname.directory ?? [start], directory);
}

/** A missing component of `wild` matches anything. */
export function isPathnameMatch(pathname: Pathname, wild: Pathname): boolean {
  const version = wild.version ?? PATH.wild;
  return (
    pathname.host === wild.host &&
    matchDirectory(pathname, wild) !== undefined &&
    matchPart(pathname.name, wild.name ?? PATH.wild) !== undefined &&
    matchPart(pathname.type, wild.type ?? PATH.wild) !== undefined &&
    (!wild.isLogical || version === PATH.wild || version === (pathname.version ?? PATH.newest))
  );
}

export function pathnameMatchP(designator: Value, wild: Value): boolean {
  return isPathnameMatch(toPathname(designator), toPathname(wild));
}

function tooFewWildcards(): never {
  return simpleError('The pattern to translate to has more wildcards than the one that matched.');
}

function fillPattern(pattern: WildPattern, pieces: PathPart[]): PathPart {
  let used = 0;
  const tokens = tokensOf(pattern).flatMap((token) => {
    if (!isWildcardToken(token)) return token;
    const piece = used < pieces.length ? pieces[used++] : tooFewWildcards();
    if (typeof piece === 'string') return Array.from(piece, (char) => `\\${char}`);
    return piece instanceof WildPattern ? tokensOf(piece) : isWildPart(piece) ? '*' : [];
  });
  return partOfTokens(tokens);
}

function translatePart(part: PathPart, from: PathPart, to: PathPart): PathPart {
  if (to === null || to === PATH.wild) return part;
  if (!(to instanceof WildPattern)) return to;
  return fillPattern(to, from instanceof WildPattern ? (matchPart(part, from) ?? []) : [part]);
}

function translateDirectory(
  source: Pathname,
  from: Pathname,
  to: Pathname,
): readonly PathPart[] | null {
  if (to.directory === null) return source.directory;
  const all = source.directory?.slice(1) ?? [];
  const captures =
    from.directory === null ? [{ steps: all, pieces: all }] : (matchDirectory(source, from) ?? []);
  return to.directory.flatMap((step) => {
    if (!isWildPart(step)) return [step];
    const { steps, pieces } = captures.shift() ?? tooFewWildcards();
    return step instanceof WildPattern ? [fillPattern(step, pieces)] : steps;
  });
}

export function translatePathname(designator: Value, fromWild: Value, toWild: Value): Pathname {
  const [given, pattern, to] = [designator, fromWild, toWild].map((each) => toPathname(each));
  if (!isPathnameMatch(given, pattern)) simpleError('~s does not match ~s.', given, pattern);
  const source = movedToHost(given, to.host);
  const from = movedToHost(pattern, to.host);
  return new Pathname({
    host: to.host,
    device: to.device,
    directory: translateDirectory(source, from, to),
    name: translatePart(source.name, from.name, to.name),
    type: translatePart(source.type, from.type, to.type),
    version: (to.version ?? PATH.wild) === PATH.wild ? source.version : to.version,
  });
}
