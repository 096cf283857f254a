import { raise, typeError } from '../conditions/index.ts';
import {
  $package,
  extPackage,
  jsPackage,
  keyword,
  keywordPackage,
  LispSymbol,
  lispString,
  matchPackage,
  mopPackage,
  type Optional,
  Package,
  symbolAsValue,
  twoValues,
  userPackage,
  type Value,
} from '../core/index.ts';
import { designatorText, stringText } from '../strings/index.ts';
import { checkPackageLock } from './locks.ts';
import { awaitedSymbols, packagesByName } from './registry.ts';

/** These names answer only while the program has no package of its own that goes by them. */
const FALLBACK_NAMES = new Map([
  ['EXT', extPackage],
  ['MOP', mopPackage],
  ['JS', jsPackage],
  ['MATCH', matchPackage],
]);

const INTERNAL = keyword('INTERNAL');
const EXTERNAL = keyword('EXTERNAL');
const INHERITED = keyword('INHERITED');

export function packageError(culprit: Value, control: string, ...args: Value[]): never {
  return raise('package-error', { package: culprit }, control, ...args);
}

export function currentPackage(): Package {
  const current = $package.value as Value;
  if (current instanceof Package && current.name !== null) return current;
  // Nothing could be read or printed otherwise, not even the error.
  $package.value = userPackage;
  return typeError(current, '(and package (satisfies package-name))');
}

/** Looks among the current package's local nicknames first. */
export function findPackageNamed(name: string): Package | undefined {
  const current = $package.value;
  const local = current instanceof Package ? current.localNicknames.get(name) : undefined;
  return local ?? packagesByName.get(name) ?? FALLBACK_NAMES.get(name);
}

export function findPackage(designator: Value): Package | null {
  if (designator instanceof Package) return designator;
  return findPackageNamed(designatorText(designator)) ?? null;
}

/** The package may have been deleted. */
export function toAnyPackage(designator: Value): Package {
  return (
    findPackage(designator) ??
    packageError(
      designator,
      'The name ~s does not designate any package.',
      lispString(designatorText(designator)),
    )
  );
}

export function toPackage(designator: Value): Package {
  const found = toAnyPackage(designator);
  return found.name === null ? packageError(found, 'The package has been deleted.') : found;
}

export function packageOrCurrent(designator: Optional): Package {
  return designator === undefined ? currentPackage() : toPackage(designator);
}

export function presentSymbol(name: string, owner: Package): LispSymbol | undefined {
  return owner.internal.get(name) ?? owner.external.get(name);
}

/** Leaves out the symbols that compiled code awaits. */
export function accessibleSymbol(name: string, owner: Package): LispSymbol | undefined {
  let found = presentSymbol(name, owner);
  const uses = owner.uses;
  for (let index = 0; found === undefined && index < uses.length; index++) {
    found = uses[index].external.get(name);
  }
  return found;
}

export function admitAwaitedSymbol(name: string, owner: Package): LispSymbol | undefined {
  const awaited = awaitedSymbols.get(owner);
  const symbol = awaited?.get(name);
  if (symbol !== undefined) {
    awaited?.delete(name);
    owner.internal.set(name, symbol);
  }
  return symbol;
}

export function findSymbolIn(name: string, owner: Package): LispSymbol | undefined {
  return accessibleSymbol(name, owner) ?? admitAwaitedSymbol(name, owner);
}

export function addFreshSymbol(name: string, owner: Package): LispSymbol {
  if (owner === keywordPackage) return keyword(name);
  if (owner.isLocked) checkPackageLock(owner, `interning ${name}`);
  const symbol = new LispSymbol(name, owner);
  owner.internal.set(name, symbol);
  return symbol;
}

export function internIn(name: string, owner: Package): LispSymbol {
  return findSymbolIn(name, owner) ?? addFreshSymbol(name, owner);
}

function withStatus(symbol: LispSymbol, owner: Package): Value {
  let status = INHERITED;
  if (owner.internal.has(symbol.name)) status = INTERNAL;
  else if (owner.external.has(symbol.name)) status = EXTERNAL;
  return twoValues(symbolAsValue(symbol), status);
}

export function findSymbol(name: Value, designator?: Optional): Value {
  const text = stringText(name);
  const owner = packageOrCurrent(designator);
  const symbol = findSymbolIn(text, owner);
  return symbol === undefined ? twoValues(null, null) : withStatus(symbol, owner);
}

export function intern(name: Value, designator?: Optional): Value {
  const text = stringText(name);
  const owner = packageOrCurrent(designator);
  const symbol = findSymbolIn(text, owner);
  if (symbol !== undefined) return withStatus(symbol, owner);
  return twoValues(addFreshSymbol(text, owner), null);
}

export function allPackages(): Package[] {
  return [...new Set(packagesByName.values())];
}

export function usersOfPackage(used: Package): Package[] {
  return allPackages().filter((each) => each.uses.includes(used));
}

/** `intern` in KEYWORD, which can name no function and so lets a bundle stay small. */
export function internKeyword(name: Value): Value {
  const text = stringText(name);
  const isKnown = keywordPackage.external.has(text);
  return twoValues(keyword(text), isKnown ? EXTERNAL : null);
}

export function addFallbackName(name: Value, designator: Value): null {
  FALLBACK_NAMES.set(stringText(name), toPackage(designator));
  return null;
}
