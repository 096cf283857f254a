import { typeError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  arrayToList,
  Cons,
  cl,
  isKeyword,
  isString,
  type LispSymbol,
  lispString,
  type Optional,
  type Value,
} from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { defaultPathname, toPathname, toPathnameHost } from './designators.ts';
import { movedToHost, simplifyDirectory } from './merging.ts';
import {
  PATH,
  Pathname,
  type PathnameHost,
  type PathPart,
  physicalHost,
  WildPattern,
} from './pathname.ts';

/** Whether `:case` asks for the opposite of the case in which the host keeps its names. */
function invertsCase(host: PathnameHost, letterCase: Optional): boolean {
  if (letterCase === undefined) return false;
  if (!isKeyword(letterCase) || !['COMMON', 'LOCAL'].includes(letterCase.name)) {
    return typeError(letterCase, '(member :common :local)');
  }
  return letterCase.name === 'COMMON' && host === physicalHost;
}

/** Mixed case stays as it is. */
function invertedCase(text: string): string {
  if (text === text.toUpperCase()) return text.toLowerCase();
  return text === text.toLowerCase() ? text.toUpperCase() : text;
}

function valueOfPart(part: PathPart, { host }: Pathname, letterCase: Optional): Value {
  const inverts = invertsCase(host, letterCase);
  if (typeof part !== 'string') return part;
  return lispString(inverts ? invertedCase(part) : part);
}

export function pathnameHost(designator: Value): Value {
  return toPathname(designator).host;
}

function partOf(field: 'device' | 'name' | 'type', designator: Value, letterCase: Optional): Value {
  const pathname = toPathname(designator);
  return valueOfPart(pathname[field], pathname, letterCase);
}

export function pathnameDevice(designator: Value, letterCase?: Optional): Value {
  return partOf('device', designator, letterCase);
}

export function pathnameName(designator: Value, letterCase?: Optional): Value {
  return partOf('name', designator, letterCase);
}

export function pathnameType(designator: Value, letterCase?: Optional): Value {
  return partOf('type', designator, letterCase);
}

export function pathnameDirectory(designator: Value, letterCase?: Optional): Value {
  const pathname = toPathname(designator);
  const steps = pathname.directory ?? [];
  return arrayToList(steps.map((step) => valueOfPart(step, pathname, letterCase)));
}

export function pathnameVersion(designator: Value): Value {
  return toPathname(designator).version;
}

type PartParser = (value: Value, allowed: readonly (LispSymbol | null)[]) => PathPart;

const FILE_KEYWORDS = [null, PATH.wild, PATH.unspecific];
const STEP_KEYWORDS = [PATH.wild, PATH.wildInferiors, PATH.up, PATH.back, PATH.home];

function directoryOfValue(value: Value, parsePart: PartParser): PathPart[] | null {
  if (value === null || value === PATH.unspecific) return null;
  if (value === PATH.wild) return [PATH.absolute, PATH.wildInferiors];
  if (!(value instanceof Cons)) return [PATH.absolute, parsePart(value, [])];
  const [start, ...steps] = listToArray(value);
  if (start !== PATH.absolute && start !== PATH.relative) {
    return typeError(start, '(member :absolute :relative)');
  }
  return simplifyDirectory([
    start as LispSymbol,
    ...steps.map((step) => parsePart(step, STEP_KEYWORDS)),
  ]);
}

function checkVersion(version: Value): Value {
  if (typeof version === 'number' && version >= 0) return version;
  if ([PATH.newest, ...FILE_KEYWORDS].some((allowed) => allowed === version)) return version;
  return typeError(version, '(or (integer 0) (member nil :newest :wild :unspecific))');
}

export function makePathname(
  hostDesignator?: Optional,
  device?: Optional,
  directory?: Optional,
  name?: Optional,
  type?: Optional,
  version?: Optional,
  defaults: Optional = null,
  letterCase?: Optional,
): Pathname {
  const given =
    defaults === null ? new Pathname({ host: defaultPathname().host }) : toPathname(defaults);
  const hasHost = (hostDesignator ?? PATH.unspecific) !== PATH.unspecific;
  const host = hasHost ? toPathnameHost(hostDesignator as Value) : given.host;
  const base = movedToHost(given, host);
  const inverts = invertsCase(host, letterCase);
  const parsePart: PartParser = (value, allowed) => {
    if (value instanceof WildPattern || allowed.some((each) => each === value))
      return value as PathPart;
    if (!isString(value))
      return typeError(
        value,
        arrayToList([cl('OR'), cl('STRING'), new Cons(cl('MEMBER'), arrayToList(allowed))]),
      );
    const text = stringText(value);
    if (host !== physicalHost) return text.toUpperCase();
    return inverts ? invertedCase(text) : text;
  };
  const filePart = (value: Optional, fallback: PathPart) =>
    value === undefined ? fallback : parsePart(value, FILE_KEYWORDS);
  return new Pathname({
    host,
    device: filePart(device, base.device),
    directory: directory === undefined ? base.directory : directoryOfValue(directory, parsePart),
    name: filePart(name, base.name),
    type: filePart(type, base.type),
    version: version === undefined ? base.version : checkVersion(version),
  });
}
