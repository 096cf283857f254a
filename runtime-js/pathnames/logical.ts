import { raise, simpleError, typeError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import { cl, isString, type Value } from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { toPathname, toPathnameHost } from './designators.ts';
import { fileError } from './native.ts';
import { parseLogical } from './parsing.ts';
import { logicalHosts, type Pathname, PathnameHost, physicalHost } from './pathname.ts';
import { isPathnameMatch, translatePathname } from './wildcards.ts';

/** Translations that go on for longer than this are circular. */
const TRANSLATION_LIMIT = 100;

export function logicalPathname(designator: Value): Pathname {
  const pathname = isString(designator)
    ? parseLogical(stringText(designator))
    : toPathname(designator);
  if (pathname?.isLogical) return pathname;
  const initargs = { datum: designator, 'expected-type': cl('LOGICAL-PATHNAME') };
  return raise('simple-type-error', initargs, '~s is not a logical pathname.', designator);
}

export function logicalPathnameTranslations(host: Value): Value {
  return toPathnameHost(host).translations;
}

function ensureLogicalHost(designator: Value): PathnameHost {
  if (designator instanceof PathnameHost && designator !== physicalHost) return designator;
  const name = stringText(designator).toUpperCase();
  if (!/^[A-Z\d-]+$/.test(name)) simpleError('~s cannot name a logical host.', designator);
  const host = logicalHosts.get(name) ?? new PathnameHost(name);
  logicalHosts.set(name, host);
  return host;
}

export function setLogicalPathnameTranslations(translations: Value, designator: Value): Value {
  const host = ensureLogicalHost(designator);
  host.rules = listToArray(translations).map((rule) => {
    const [from, to] = listToArray(rule);
    if (to === undefined) typeError(rule, '(cons t cons)');
    return [toPathname(from, host), toPathname(to, physicalHost)];
  });
  host.translations = translations;
  return translations;
}

export function loadLogicalPathnameTranslations(host: Value): null {
  if (logicalHosts.has(stringText(host).toUpperCase())) return null;
  return simpleError('No translations are known for the logical host ~s.', host);
}

export function translateLogicalPathname(designator: Value): Pathname {
  let current = toPathname(designator);
  for (let count = 0; current.isLogical; count++) {
    const source = current;
    const rule = source.host.rules.find(([from]) => isPathnameMatch(source, from));
    if (rule === undefined || count > TRANSLATION_LIMIT) {
      return fileError(source, '~s has no translation to a physical pathname.', source);
    }
    current = translatePathname(source, ...rule);
  }
  return current;
}
