import type { Value } from '../core/index.ts';
import {
  logicalHosts,
  PATH,
  Pathname,
  type PathnameHost,
  type PathPart,
  WildPattern,
} from './pathname.ts';

/** An escaped character, a set of characters, or any other character. */
export const NAMESTRING_TOKEN = /\\.|\[[^\]]*\]|./gsu;

export function isWildcardToken(token: string): boolean {
  return /^[*?[]/.test(token);
}

export function unescapedToken(token: string): string {
  return token[0] === '\\' ? token.slice(1) : token;
}

export function partOfTokens(tokens: string[]): PathPart {
  if (!tokens.some(isWildcardToken)) return tokens.map(unescapedToken).join('');
  const source = tokens.join('');
  return source === '*' ? PATH.wild : new WildPattern(source);
}

function physicalStep(tokens: string[]): PathPart {
  const source = tokens.join('');
  if (source === '..') return PATH.up;
  return source === '**' ? PATH.wildInferiors : partOfTokens(tokens);
}

/** The tokens are already known to be well formed. */
export function pathnameOfTokens(tokens: string[]): Pathname {
  const steps: string[][] = [[]];
  for (const token of tokens) {
    if (token === '/') steps.push([]);
    else steps[steps.length - 1].push(token);
  }
  const file = steps.pop() as string[];
  const named = steps.filter((step) => step.length > 0).map(physicalStep);
  let directory: PathPart[] | null = null;
  if (tokens[0] === '~' && tokens[1] === '/')
    directory = [PATH.absolute, PATH.home, ...named.slice(1)];
  else if (steps.length > 0)
    directory = [tokens[0] === '/' ? PATH.absolute : PATH.relative, ...named];
  if (file.length === 0) return new Pathname({ directory });
  const dot = file.lastIndexOf('.');
  const name = partOfTokens(dot > 0 ? file.slice(0, dot) : file);
  const type = dot > 0 ? partOfTokens(file.slice(dot + 1)) : null;
  return new Pathname({ directory, name, type, version: PATH.newest });
}

/** Undefined if a `[` is not closed or a backslash ends the text. */
export function parsePhysical(text: string): Pathname | undefined {
  const tokens: string[] = text.match(NAMESTRING_TOKEN) ?? [];
  return tokens.includes('[') || tokens.includes('\\') ? undefined : pathnameOfTokens(tokens);
}

const LOGICAL_SYNTAX =
  /^(?:([A-Z\d-]+):)?(;?)((?:[A-Z\d*-]+;)*)([A-Z\d*-]+)?(?:\.([A-Z\d*-]+)(?:\.(\*|NEWEST|0*[1-9]\d*))?)?$/;

function logicalVersion(text: string | undefined): Value {
  if (text === undefined) return null;
  if (text === '*') return PATH.wild;
  return text === 'NEWEST' ? PATH.newest : Number(text);
}

/** Undefined if the text is not a logical namestring, or has no known host. */
export function parseLogical(text: string, defaultHost?: PathnameHost): Pathname | undefined {
  const match = LOGICAL_SYNTAX.exec(text.toUpperCase());
  if (match === null) return undefined;
  const [, hostName, relativeMark, steps, name, type, version] = match;
  const host = hostName === undefined ? defaultHost : logicalHosts.get(hostName);
  if (host === undefined) return undefined;
  const word = (source?: string) => (source === undefined ? null : partOfTokens([...source]));
  const named = steps
    .split(';')
    .slice(0, -1)
    .map((step) => physicalStep([...step]));
  const hasDirectory = hostName !== undefined || relativeMark + steps !== '';
  return new Pathname({
    host,
    directory: hasDirectory ? [relativeMark ? PATH.relative : PATH.absolute, ...named] : null,
    name: word(name),
    type: word(type),
    version: logicalVersion(version),
  });
}
