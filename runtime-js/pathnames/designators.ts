import { raise, simpleError, typeError } from '../conditions/index.ts';
import { isString, lispString, type Optional, twoValues, type Value } from '../core/index.ts';
import { boundedText, LispStream } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { parseLogical, parsePhysical } from './parsing.ts';
import {
  $defaultPathnameDefaults,
  logicalHosts,
  Pathname,
  PathnameHost,
  physicalHost,
} from './pathname.ts';

function parseText(text: string, host: PathnameHost): Pathname | undefined {
  if (host !== physicalHost)
    return parseLogical(text, host) ?? (text.includes('/') ? parsePhysical(text) : undefined);
  return parseLogical(text) ?? parsePhysical(text);
}

function namestringError(text: string): never {
  return raise('parse-error', {}, '~s is not a valid namestring.', lispString(text));
}

export function defaultPathname(): Pathname {
  return toPathname($defaultPathnameDefaults.value as Value, physicalHost);
}

/** A string that names no host is parsed in the syntax of `host`. */
export function toPathname(designator: Value, host?: PathnameHost): Pathname {
  if (designator instanceof Pathname) return designator;
  if (isString(designator)) {
    const text = stringText(designator);
    return parseText(text, host ?? defaultPathname().host) ?? namestringError(text);
  }
  const named = designator instanceof LispStream ? designator.pathname : undefined;
  return named ?? typeError(designator, '(or pathname string file-stream)');
}

export function lispPathname(designator: Value): Pathname {
  return toPathname(designator);
}

export function pathnamep(value: Value): boolean {
  return value instanceof Pathname;
}

export function toPathnameHost(designator: Value): PathnameHost {
  if (designator instanceof PathnameHost) return designator;
  const name = stringText(designator).toUpperCase();
  const host = name === '' ? physicalHost : logicalHosts.get(name);
  const initargs = { datum: designator, 'expected-type': null };
  return host ?? raise('simple-type-error', initargs, '~s is not a logical host.', designator);
}

export function parseNamestring(
  thing: Value,
  hostDesignator: Optional = null,
  defaults?: Optional,
  start?: Optional,
  end?: Optional,
  allowsJunk: Optional = null,
): Value {
  const host = hostDesignator === null ? undefined : toPathnameHost(hostDesignator);
  let parsed: Pathname;
  let index = Number(start ?? 0);
  if (isString(thing)) {
    const text = boundedText(thing, start, end);
    const fallback = defaults === undefined ? defaultPathname() : toPathname(defaults);
    const result = parseText(text, host ?? fallback.host);
    if (result === undefined && allowsJunk !== null) return twoValues(null, index);
    parsed = result ?? namestringError(text);
    index += [...text].length;
  } else {
    parsed = toPathname(thing);
  }
  if (host !== undefined && parsed.host !== host) {
    simpleError('The host of ~s is not ~s.', thing, hostDesignator);
  }
  return twoValues(parsed, index);
}
